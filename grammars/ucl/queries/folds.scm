[
  (object)
  (array)
  (text_block)
  (arguments)
  (macro_body)
  (comment)
] @fold
