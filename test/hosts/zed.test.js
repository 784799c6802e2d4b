// Zed cannot run here. These tests do what it does with an extension: fetch the grammars, load
// them as WebAssembly, and run the queries.

const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { existsSync, mkdtempSync, readdirSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { after, test } = require('node:test');

const { example, filesBelow, grammars, humanconf, read, requireTool, root, wasmParser } = require('./support.js');

const { Query } = requireTool('web-tree-sitter');
const toml = requireTool('smol-toml');

const scratch = mkdtempSync(join(tmpdir(), 'humanconf-zed-'));
after(() => rmSync(scratch, { recursive: true }));

const run = (program, ...args) => execFileSync(program, args, { cwd: root, encoding: 'utf8', stdio: 'pipe' });

function prepare(folder, ...args) {
  run('cargo', 'xtask', 'zed', '--out', join(scratch, folder), ...args);
  return toml.parse(read(scratch, folder, 'extension.toml'));
}

const corpusInputs = name => filesBelow(`test/corpus/${name}`)
  .flatMap(path => [...read(path).matchAll(/={80}\n\n([^]*?)\n-{80}\n/g)].map(match => match[1]));

/** A tree as `humanconf parse --ranges` prints it, on one line. */
function describe(node, lines, field) {
  const point = ({ row, column }) => `[${row}, ${Buffer.byteLength(lines[row].slice(0, column))}]`;
  const kind = node.isMissing ? `MISSING ${node.isNamed ? node.type : JSON.stringify(node.type)}` : node.type;
  const children = node.children.flatMap((child, index) =>
    child.isNamed || child.isMissing ? [` ${describe(child, lines, node.fieldNameForChild(index))}`] : []);
  return `${field ? `${field}: ` : ''}(${kind} ${point(node.startPosition)} - ${point(node.endPosition)}${children.join('')})`;
}

for (const { name, title } of grammars) {
  test(`${name}: the WebAssembly trees equal the native ones`, async () => {
    const parser = await wasmParser(name);
    const inputs = [example(name), ...corpusInputs(name)];
    assert.ok(inputs.length > 10);
    for (const text of inputs) {
      const native = humanconf(['parse', '--ranges', '--lang', name], text).trim().replace(/\n */g, ' ');
      const { rootNode } = parser.parse(text);
      // Error recovery weighs bytes, and web-tree-sitter parses UTF-16.
      if (/\((ERROR|MISSING)/.test(native)) assert.ok(rootNode.hasError, text);
      else assert.equal(describe(rootNode, text.split('\n')), native);
    }
  });

  test(`${name}: every query compiles, and gives each of its captures`, async () => {
    const parser = await wasmParser(name);
    const { rootNode } = parser.parse(example(name));
    const files = readdirSync(join(root, 'editors/zed/languages', name)).filter(file => file.endsWith('.scm'));
    assert.deepEqual(files, ['brackets', 'highlights', 'indents', 'injections', 'outline', 'textobjects'].map(it => `${it}.scm`));
    for (const file of files) {
      const query = new Query(parser.language, read('editors/zed/languages', name, file));
      const found = new Set(query.captures(rootNode).map(capture => capture.name));
      assert.ok(found.size > 0, file);
      assert.deepEqual(found, new Set(query.captureNames), file);
    }
  });

  test(`${name}: config.toml has the settings that Zed reads`, () => {
    const config = toml.parse(read('editors/zed/languages', name, 'config.toml'));
    assert.deepEqual([config.name, config.grammar, config.path_suffixes[0]], [title, name, name]);
    assert.equal(config.line_comments[0], '# ');
    assert.deepEqual({ ...config.brackets[0] }, { start: '{', end: '}', close: true, newline: true });
  });
}

test('the manifest takes a URL and a revision', () => {
  const manifest = prepare('remote', '--repository', 'https://example.org/humanconf', '--rev', 'abc123');
  assert.deepEqual([manifest.id, manifest.schema_version], ['humanconf', 1]);
  assert.match(manifest.version, /^\d+\.\d+\.\d+$/);
  for (const { name, path } of grammars) {
    assert.deepEqual({ ...manifest.grammars[name] }, { repository: 'https://example.org/humanconf', rev: 'abc123', path });
    assert.ok(existsSync(join(scratch, 'remote/languages', name, 'config.toml')));
  }
});

test('the grammars of a local checkout can be fetched as Zed fetches them', () => {
  const entries = Object.values(prepare('local').grammars);
  const clone = join(scratch, 'clone');
  run('git', 'init', clone);
  run('git', '-C', clone, 'fetch', '--depth', '1', entries[0].repository, entries[0].rev);
  run('git', '-C', clone, 'checkout', entries[0].rev);
  assert.equal(entries.length, grammars.length);
  for (const { path } of entries) {
    assert.ok(['parser.c', 'scanner.c'].every(file => existsSync(join(clone, path, 'src', file))), path);
  }
});
