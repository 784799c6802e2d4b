(object
  "}" @indent.branch @indent.end) @indent.begin

(array
  [
    "]"
    "}"
  ] @indent.branch @indent.end) @indent.begin

; not for helix
(text_block) @indent.auto

(arguments) @indent.auto

; The lines after `key!4:` are its text for as long as they are deeper.
(pair
  ":" @_indents @_open_ended
  value: (text_block))

((pair
  type: (type_annotation)
  !value) @_header @_text
  (#match? @_text "![0-9]+:([ \t]+#[^\n]*)?$"))

; not for zed
; The indentation of a fenced string's lines is part of its value, unless `!N` takes it away.
(pair
  !type
  value: (text_block
    "```"
    (text_block_content) @_margin) @_to_margin)

(pair
  key: (key) @_anchor
  type: (type_annotation)
  value: (text_block
    "```") @_aligned)

; Until the closing fence is typed, the rest of the file may be one error.
(ERROR
  [
    "```"
    (language)
  ] @_to_margin @_open_ended) @_margin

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
