[
  (object)
  (array)
  (grouping)
  (tag)
] @fold
