// The TextMate grammars against the tree-sitter highlighting, on the examples and on any folder
// of further samples that HUMANCONF_SAMPLES names, which has a folder for each language.

const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { test } = require('node:test');

const { example, filesBelow, grammars, read, requireTool, wasmParser } = require('./support.js');

const { Query } = requireTool('web-tree-sitter');
const oniguruma = requireTool('vscode-oniguruma');
const textmate = requireTool('vscode-textmate');

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync(requireTool.resolve('vscode-oniguruma/release/onig.wasm'))).then(() => oniguruma),
  loadGrammar: async scope => JSON.parse(read(`integrations/linguist/grammars/${scope.replace('source.', '')}.tmLanguage.json`)),
});

/** The class of a capture or a scope. */
function classOf(name) {
  if (name.startsWith('comment')) return 'comment';
  if (/^(string|constant\.character\.escape|punctuation\.definition\.string)/.test(name)) return 'string';
  return /^(property|tag\.attribute|support\.type\.property-name|entity\.other\.attribute-name)/.test(name) ? 'key' : 'other';
}

/** For each character, the class of the innermost and then the last capture. */
function byTreeSitter(parser, query, text) {
  const classes = Array(text.length).fill('other');
  const size = ({ node }) => node.endIndex - node.startIndex;
  const depth = ({ node }) => node.parent ? 1 + depth({ node: node.parent }) : 0;
  const captures = query.captures(parser.parse(text).rootNode);
  captures.sort((a, b) => size(b) - size(a) || depth(a) - depth(b) || a.patternIndex - b.patternIndex);
  for (const { name, node } of captures) classes.fill(classOf(name), node.startIndex, node.endIndex);
  return classes;
}

function byTextMate(grammar, text) {
  let state = textmate.INITIAL;
  return text.split('\n').flatMap(line => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const classes = Array(line.length + 1).fill('other');
    for (const { startIndex, endIndex, scopes } of tokens) classes.fill(classOf(scopes.at(-1)), startIndex, endIndex);
    return classes;
  });
}

for (const { name, scope } of grammars) {
  const sets = { example: [example(name)] };
  if (process.env.HUMANCONF_SAMPLES) {
    sets.samples = filesBelow(join(process.env.HUMANCONF_SAMPLES, name)).map(path => read(path));
  }

  for (const [title, texts] of Object.entries(sets)) {
    test(`${name}: the two agree on 98% of the ${title}`, async context => {
      const [parser, grammar] = [await wasmParser(name), await registry.loadGrammar(scope)];
      const query = new Query(parser.language, read(`grammars/${name}/queries/highlights.scm`));
      const agreements = texts.flatMap(text => {
        const [expected, actual] = [byTreeSitter(parser, query, text), byTextMate(grammar, text)];
        return [...text.matchAll(/\S/g)].map(({ index }) => expected[index] === actual[index]);
      });
      const share = agreements.filter(Boolean).length / agreements.length;
      context.diagnostic(`${name} ${title}: ${(100 * share).toFixed(2)}% of ${agreements.length} characters`);
      assert.ok(share >= 0.98);
    });
  }
}
