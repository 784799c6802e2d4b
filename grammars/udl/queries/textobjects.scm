(pair
  value: (_) @assignment.inner) @assignment.outer

(pair
  !value) @assignment.outer

(array
  (_) @parameter.inner @parameter.outer
  .
  ";"? @parameter.outer)

(attribute) @parameter.inner @parameter.outer

(comment) @comment.inner @comment.outer
