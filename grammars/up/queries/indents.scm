(object
  "}" @indent.branch @indent.end) @indent.begin

(array
  [
    "]"
    "}"
  ] @indent.branch @indent.end) @indent.begin

(text_block) @indent.auto
