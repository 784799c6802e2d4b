# Goes first among the rules that Linguist's lib/linguist/heuristics.yml has for .inc.
  - language: UCL
    named_pattern: ucl
