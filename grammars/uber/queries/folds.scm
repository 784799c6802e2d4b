[
  (object)
  (array)
  (text_block)
  (comment)
] @fold
