(key) @property

(attribute
  key: (key) @tag.attribute)

(label) @tag

[
  (string)
  (bare_string)
] @string

(escape_sequence) @string.escape

(comment) @comment

[
  ":"
  ";"
] @punctuation.delimiter

"<>" @punctuation.special

[
  "<"
  "<+"
  "<-"
  ">"
] @tag.delimiter

[
  "{"
  "}"
  "["
  "]"
] @punctuation.bracket
