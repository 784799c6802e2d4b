; No token closes a block, so it goes on for as long as lines are indented.
(pair
  "::") @indent.begin @_open_ended

(array
  "::" @indent.begin @_open_ended)

(text_block) @indent.auto
