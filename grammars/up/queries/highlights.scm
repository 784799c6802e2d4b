(key) @property

(type_annotation) @type

[
  (string)
  (bare_string)
  (text_block)
] @string

; Values are strings unless an annotation makes them something else.
(pair
  type: (type_annotation) @type
  value: (bare_string) @number
  (#any-of? @type "!int" "!integer" "!float"))

(pair
  type: (type_annotation) @type
  value: (bare_string) @boolean
  (#any-of? @type "!bool" "!boolean"))

(language) @label

(escape_sequence) @string.escape

(variable) @variable.builtin

(call
  name: (variable) @function)

(directive_name) @keyword.directive

(comment) @comment

[
  ":"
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
