# Additions to the two lists of Linguist's lib/linguist/heuristics.yml. Of two blocks for one
# extension only the first counts, so the rule for .inc, which has a block, is in inc-rule.yml.
disambiguations:
- extensions: ['.conf']
  rules:
  - language: UCL
    named_pattern: ucl
- extensions: ['.udl']
  rules:
  - language: UDL
    and:
    - negative_pattern: '^\s*(?:(?:namespace|dictionary|interface|enum|callback interface)\s+\w+\s*\{|\[oledb\])'
    - pattern:
      - '^\s*(?:"[^"\n]*"|[^\s<>\[\]{}":;]+):(?!:)\s.*[;{\[]\s*$'
      - '<\+[^\s<>]+[^<>]*>|<[^\s<>]+>:[^\s:]'
named_patterns:
  # Only what nginx, Apache, HOCON and INI files do not have. Plain `key = value;` is not enough.
  ucl:
  # A macro with arguments, or one that no assembler has
  - '^\s*\.(?:include|try_include|includes|load|inherit)\(\s*\w+\s*=.*\)\s*"'
  - '^\s*\.(?:(?:try_include|inherit)\s+"|include\s+"\$\{?[A-Z_]*CONFDIR|priority\s+\d+\s*;?\s*$)'
  # A quoted key in capitals that opens an object, as rspamd's symbols do
  - '^\s*"[A-Z][A-Z\d_]*"\s*=?\s*\{\s*\n\s*\w+\s*=\s*[^\n]*;'
  # A repository of FreeBSD's pkg
  - '^[\w.-]+:\s*\{\s*\n(?:[^\n}]*\n)*?\s*url\s*:\s*"pkg\+'
