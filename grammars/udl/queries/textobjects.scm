(pair
  value: (_) @assignment.inner) @assignment.outer

(pair
  !value) @assignment.outer

(array
  (_) @parameter.inner)

(comment) @comment.inner @comment.outer
