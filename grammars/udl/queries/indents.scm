(object
  "}" @indent.branch @indent.end) @indent.begin

(array
  "]" @indent.branch @indent.end) @indent.begin

(grouping
  "}" @indent.branch @indent.end) @indent.begin

(tag
  (closing_tag) @indent.branch @indent.end) @indent.begin
