// @ts-check

const { readFileSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..', '..');

/** @type {Record<string, unknown>} */
const languages = require('node-gyp-build')(root);

/**
 * Gathers a grammar's language, node types and queries. A query is read when it is asked for.
 *
 * @param {string} name
 *
 * @returns {import('./index').Grammar}
 */
function grammar(name) {
  /** @param {string} path */
  const read = path => readFileSync(join(root, 'grammars', name, path), 'utf8');

  return {
    name,
    language: languages[name],
    nodeTypeInfo: JSON.parse(read('src/node-types.json')),
    wasmPath: join(root, `tree-sitter-${name}.wasm`),
    get HIGHLIGHTS_QUERY() { return read('queries/highlights.scm'); },
    get INJECTIONS_QUERY() { return read('queries/injections.scm'); },
    get FOLDS_QUERY() { return read('queries/folds.scm'); },
    get INDENTS_QUERY() { return read('queries/indents.scm'); },
    get TEXTOBJECTS_QUERY() { return read('queries/textobjects.scm'); },
    get BRACKETS_QUERY() { return read('queries/brackets.scm'); },
    get OUTLINE_QUERY() { return read('queries/outline.scm'); },
  };
}

// One by one, so that an ES module can import them by name.
exports.ucl = grammar('ucl');
exports.huml = grammar('huml');
exports.up = grammar('up');
exports.udl = grammar('udl');
exports.uber = grammar('uber');
