# Additions to Linguist's lib/linguist/generic.yml. Other formats use these extensions too, so
# a file with one gets a language only if a heuristic finds it.
extensions:
- ".conf"
- ".udl"
