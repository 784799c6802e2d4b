(pair
  key: (key) @name) @item
