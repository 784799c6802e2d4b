(key) @property

[
  (string)
  (bare_string)
  (text_block)
] @string

(escape_sequence) @string.escape

(number) @number

(boolean) @boolean

(null) @constant.builtin

(directive_name) @keyword.directive

(comment) @comment

[
  (separator)
  "."
  ","
] @punctuation.delimiter

[
  "{"
  "}"
  "["
  "]"
] @punctuation.bracket
