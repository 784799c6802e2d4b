// What the Node tests share.

const { execFileSync } = require('node:child_process');
const { readFileSync, readdirSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join, resolve } = require('node:path');

const root = resolve(__dirname, '../..');
const target = resolve(root, process.env.CARGO_TARGET_DIR ?? 'target');
const requireTool = createRequire(join(root, 'tools/package.json'));
const { Language, Parser } = requireTool('web-tree-sitter');

const read = (...path) => readFileSync(resolve(root, ...path), 'utf8');
const { grammars } = JSON.parse(read('tree-sitter.json'));

const filesBelow = folder => readdirSync(resolve(root, folder), { recursive: true, withFileTypes: true })
  .filter(entry => entry.isFile())
  .map(entry => join(entry.parentPath, entry.name));

const example = name => read('examples', readdirSync(join(root, 'examples')).find(file => file.endsWith(`.${name}`)));

/** Runs the program on a text. Exit code 1 only says that the text has errors. */
function humanconf(args, input) {
  try {
    return execFileSync(join(target, 'debug/humanconf'), [...args, '-'], { input, encoding: 'utf8' });
  } catch (error) {
    if (error.status === 1) return error.stdout;
    throw error;
  }
}

async function wasmParser(name) {
  await Parser.init();
  return new Parser().setLanguage(await Language.load(join(root, `tree-sitter-${name}.wasm`)));
}

module.exports = { example, filesBelow, grammars, humanconf, read, requireTool, root, wasmParser };
