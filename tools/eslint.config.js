// @ts-check

const js = require('@eslint/js');
const globals = require('globals');

const GRAMMAR_FUNCTIONS = ['alias', 'blank', 'choice', 'field', 'grammar', 'optional', 'prec', 'repeat', 'repeat1', 'seq', 'token'];

module.exports = [
  { ignores: ['build/', 'target/', 'editors/zed/grammars/'] },
  js.configs.recommended,
  {
    languageOptions: { sourceType: 'commonjs', globals: globals.node },
    rules: {
      'eqeqeq': 'error',
      'no-unused-vars': ['error', { argsIgnorePattern: '^_$' }],
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  {
    files: ['grammars/**'],
    languageOptions: { globals: Object.fromEntries(GRAMMAR_FUNCTIONS.map(name => [name, 'readonly'])) },
    rules: {
      // Tree-sitter's regular expressions are Rust's, in which `[` needs escaping in a class.
      'no-useless-escape': 'off',
    },
  },
];
