(text_block
  language: (language) @injection.language
  (text_block_content) @injection.content)

((comment) @injection.content
  (#set! injection.language "comment"))
