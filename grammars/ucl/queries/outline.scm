(pair
  key: (key) @name
  name: (section_name)* @name) @item
