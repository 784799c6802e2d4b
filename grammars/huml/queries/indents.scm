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

; After 25.07.1, Helix counts only nodes that reach the new line. A missing value or fence does not,
; but it spans two lines exactly when the line breaks at it, so a node around it can indent then.
((array
  "::"
  .
  (comment)?
  .
  (MISSING) @_missing) @_indents @_if_line_breaks_here)

; At the end of a block, that node is further up. A query cannot recurse, so this spells out ten
; levels of keys. It follows only last children, or each new line would search the whole tree.
; The outdent acts only in 25.07.1, where it cancels the indent that the patterns above have given.
((_
  (_ [(MISSING) @_missing (_ [(MISSING) @_missing (_ [(MISSING) @_missing (_ [(MISSING) @_missing
  (_ [(MISSING) @_missing (_ [(MISSING) @_missing (_ [(MISSING) @_missing (_ [(MISSING) @_missing
  (_ [(MISSING) @_missing (_ [(MISSING) @_missing (_ [(MISSING) @_missing (_ [(MISSING) @_missing
  (_ [(MISSING) @_missing (_ [(MISSING) @_missing (_ [(MISSING) @_missing (_ [(MISSING) @_missing
  (_ [(MISSING) @_missing (_ [(MISSING) @_missing (_ [(MISSING) @_missing (_ (MISSING) @_missing .)
  ] .)] .)] .)] .)] .)] .)] .)] .)] .)] .)] .)] .)] .)] .)] .)] .)] .)] .)] .) @_outdents @_text) @_indents_again @_if_line_breaks_here
  (#match? @_text "(::|\"\"\"|```)[ \t]*(#[^\n]*)?$"))
