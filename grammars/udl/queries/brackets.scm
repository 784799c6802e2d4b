(object
  "{" @open
  "}" @close) @_scope

(array
  "[" @open
  "]" @close) @_scope

(grouping
  "{" @open
  "}" @close) @_scope

(directive
  "<" @open
  ">" @close) @_scope

(tag
  (opening_tag) @open
  (closing_tag) @close) @_scope
