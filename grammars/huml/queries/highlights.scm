(key) @property

[
  (string)
  (text_block)
] @string

(escape_sequence) @string.escape

(number) @number

(boolean) @boolean

(null) @constant.builtin

(directive) @keyword.directive

(comment) @comment

[
  ":"
  "::"
  ","
] @punctuation.delimiter

"-" @punctuation.special

[
  "{"
  "}"
  "["
  "]"
] @punctuation.bracket
