(pair
  key: (key) @name
  !name) @item

; not for helix
(pair
  key: (key) @name
  name: (section_name)+ @name) @item

; Helix takes one node as the name. Given none, it shows the section's first line.
(pair
  key: (key)
  .
  name: (section_name)) @_section
