(key) @property

(section_name) @type

[
  (string)
  (bare_string)
  (text_block_content)
  (macro_body)
] @string

(heredoc_tag) @label

(escape_sequence) @string.escape

(variable) @variable.builtin

(number) @number

(boolean) @boolean

(null) @constant.builtin

(macro_name) @function.macro

(template) @keyword.directive

(comment) @comment

[
  "="
  ":"
  ";"
  ","
] @punctuation.delimiter

[
  "{"
  "}"
  "["
  "]"
  "("
  ")"
] @punctuation.bracket
