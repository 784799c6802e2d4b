(object
  "}" @indent.branch @indent.end) @indent.begin

(array
  "]" @indent.branch @indent.end) @indent.begin

; Helix indents between a pair that it has just closed by itself.
((grouping
  "}" @indent.branch @indent.end) @indent.begin @_text
  (#match? @_text "^[{][^}]"))

(tag
  (closing_tag) @indent.branch @indent.end) @indent.begin

(string) @indent.auto

; While its closer is not yet typed, an opener stands in an error.
(ERROR
  [
    "{"
    "["
    (opening_tag)
  ] @_indents @_open_ended)

; After 25.07.1, Helix counts only nodes that reach the new line, so an open tag marks its own line
; instead. The first line inside braces cannot be marked, since Helix finds the braces' node there.
; So the patterns are for the file's first line, and for a line that comes after something else.
((document
  .
  (ERROR
    (opening_tag) @_other)) @_header @_one @_if_same_line)

((array
  [
    "["
    ";"
  ] @_one
  .
  (ERROR
    .
    (opening_tag
      "<+" @_header @_other) @_not_open_ended
    .)) @_if_not_same_line)

((compound
  (_) @_one
  .)
  .
  (ERROR
    .
    (opening_tag
      "<+" @_header @_other) @_not_open_ended
    .) @_if_not_same_line
  (#match? @_one "^[^\n]*$"))

(";" @_one
  .
  (comment)*
  .
  (ERROR
    .
    (key) @_header @_other
    (opening_tag) @_not_open_ended
    .) @_text @_if_not_same_line
  (#match? @_text "^[^\n]*$"))

((ERROR
  [
    (opening_tag) @_one
    (bare_string) @_one
    (directive) @_one
    (comment) @_one
    (tag
      (closing_tag) @_one)
    (compound
      (tag
        (closing_tag) @_one)
      .)
  ]
  .
  (opening_tag
    "<+" @_header @_other) @_not_open_ended
  .
  [
    (tag)
    (compound)
  ]?
  .) @_if_not_same_line
  (#match? @_one "^[^\n]*$"))

; The predicates compare only where nodes start, so after several lines the text must tell.
((ERROR
  (opening_tag
    "<+" @_header) @_not_open_ended
  .) @_text
  (#match? @_text "\n[ \t]*[<][+][^\n<]*$"))
