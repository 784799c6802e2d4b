{
  "targets": [
    {
      "target_name": "tree_sitter_humanconf_binding",
      "dependencies": [
        "<!(node -p \"require('node-addon-api').targets\"):node_addon_api_except",
      ],
      # Every grammar has the same headers.
      "include_dirs": ["grammars/ucl/src"],
      "sources": [
        "bindings/node/binding.cc",
        "<!@(node -p \"require('./tree-sitter.json').grammars.flatMap(it => ['parser', 'scanner'].map(file => it.path + '/src/' + file + '.c')).join(' ')\")",
      ],
      "cflags_c": ["-std=c11"],
      "msvs_settings": {
        "VCCLCompilerTool": {"AdditionalOptions": ["/utf-8"]},
      },
    }
  ]
}
