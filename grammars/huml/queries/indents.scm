; not for helix, zed
; Those two would take a block's last value for its closer, and dedent the line after it.
(pair
  "::") @indent.begin

; not for helix
(text_block) @indent.auto

; not for helix
((text_block
  [
    "\"\"\""
    "```"
  ]
  [
    "\"\"\""
    "```"
  ] @indent.branch @indent.end @_text) @indent.begin
  (#match? @_text "."))

; Helix indents a new line by how it differs from the line before, so only the line that opens a
; block needs a pattern: one for when the block is there, and one for while it is not.
(pair
  "::" @_indents @_open_ended)

((pair) @_indents @_open_ended @_text
  (#match? @_text "^([^:\"]*|\"([^\"\\\\]|\\\\.)*\")::[ \t]*(#[^\n]*)?$"))

; not for zed
(array
  "::" @indent.begin @_open_ended)

(array
  "::" @_anchor
  .
  (comment)?
  .
  (string) @_aligned @_open_ended @_text
  (#eq? @_text ""))

(text_block
  [
    "\"\"\""
    "```"
  ] @_indents @_open_ended
  (text_block_content))

((text_block) @_indents @_open_ended @_text
  (#any-of? @_text "\"\"\"" "```"))
