(object
  "}" @indent.branch @indent.end) @indent.begin

(array
  "]" @indent.branch @indent.end) @indent.begin

(arguments
  ")" @indent.branch @indent.end) @indent.begin

[
  (text_block)
  (string)
  (macro_body)
  (comment)
] @indent.auto

; not for zed
; A heredoc's lines start at the margin, where its closing tag must be.
(text_block
  (heredoc_tag)
  (heredoc_tag) @_margin) @_to_margin

; Until that tag is typed, the rest of the file may be one error.
(ERROR
  (heredoc_tag) @_to_margin @_open_ended) @_margin

; While its closer is not yet typed, an opener stands in an error.
(ERROR
  [
    "{"
    "["
  ] @_indents @_open_ended)

; Or the closer is missing, and the new line is past the end of the value. The outdent cancels the
; value's own level, so that Helix does not take it back there.
((pair
  key: (_) @_header @_one
  value: [
    (object
      (MISSING "}"))
    (array
      (MISSING "]"))
  ] @_outdents @_open_ended @_other) @_if_same_line)
