(object
  "{" @open
  "}" @close) @_scope

(array
  "[" @open
  "]" @close) @_scope

(array
  "{" @open
  "}" @close) @_scope

(arguments
  "(" @open
  ")" @close) @_scope
