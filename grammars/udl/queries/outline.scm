(pair
  key: (key) @name) @item

(tag
  (opening_tag
    label: (label) @name)) @item
