(object
  "}" @indent.branch @indent.end) @indent.begin

(array
  "]" @indent.branch @indent.end) @indent.begin

[
  (text_block)
  (comment)
] @indent.auto

(pair
  key: (key) @_anchor
  value: (text_block) @_aligned)

; While its closer is not yet typed, an opener stands in an error.
(ERROR
  [
    "{"
    "["
  ] @_indents @_open_ended)
