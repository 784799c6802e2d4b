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
