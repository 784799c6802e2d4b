[
  (object)
  (array)
  (text_block)
  (arguments)
] @fold
