; not for helix, zed
; Those two would take a block's last value for its closer, and dedent the line after it.
(pair
  "::") @indent.begin

; not for helix
(text_block) @indent.auto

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
; block needs a pattern: one for when the block is there, and one for while it is not. The patterns
; with `_open_ended` serve Helix 25.07.1.
(pair
  "::" @_indents @_open_ended)

((pair) @_indents_again @_open_ended @_text
  (#match? @_text "^([^:\"]*|\"([^\"\\\\]|\\\\.)*\")::[ \t]*(#[^\n]*)?$"))

((_
  "::" @_one
  .
  (comment) @_indents @_open_ended @_other) @_if_same_line)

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

((text_block) @_indents_again @_open_ended @_text
  (#any-of? @_text "\"\"\"" "```"))

; Comments on the lines below stand before a missing value, so its pair reaches the new line.
(pair
  "::"
  (comment)
  .
  (MISSING)) @_indents

; After 25.07.1, Helix counts only nodes that reach the new line, and at the end of a file only the
; document does. A missing value or fence spans two lines exactly when the line breaks at it. A
; query cannot recurse, so each line here is one more level of the tree. The outdent has an effect
; only in 25.07.1, where it cancels the indent, since the patterns above have supplied one.
((document
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  [(_ _ @_opener . (MISSING) @_missing) (_
  (_ _ @_opener . (MISSING) @_missing)
  )])])])])])])])])])])])])])])])] @_outdents) @_indents_again @_if_line_breaks_here
  (#match? @_opener "^(::|#.*|\"\"\"|```)$"))
