(pair
  value: (_) @assignment.inner) @assignment.outer

(array
  (_) @parameter.inner @parameter.outer
  .
  ","? @parameter.outer)

(comment) @comment.inner @comment.outer
