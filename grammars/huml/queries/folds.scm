; A block starts on the line after its key, so the fold is the pair's.
(pair
  value: [
    (object)
    (array)
  ]) @fold

(array
  [
    (object)
    (array)
  ] @fold)

(text_block) @fold
