// Zed cannot run here. These tests do what it does with an extension: fetch the grammars, load
// them as WebAssembly, and run the queries.

const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } = require('node:fs');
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
    assert.deepEqual(files, ['brackets', 'highlights', 'indents', 'injections', 'outline', 'overrides', 'textobjects'].map(it => `${it}.scm`));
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
    const hasBlockComments = ['ucl', 'uber'].includes(name);
    assert.deepEqual({ ...config.block_comment }, hasBlockComments ? { start: '/*', prefix: '', end: '*/', tab_size: 0 } : {});
    const quotes = config.brackets.filter(pair => pair.start === pair.end);
    assert.ok(quotes.length > 0);
    quotes.forEach(pair => assert.deepEqual(pair.not_in, ['comment', 'string']));
    assert.match(read('editors/zed/languages', name, 'overrides.scm'), /@comment\.inclusive\n[^]*@string\n/);
  });
}

test('the names of UCL that need no folder are suffixes', () => {
  const suffixes = toml.parse(read('editors/zed/languages/ucl/config.toml')).path_suffixes;
  ['ucl.in', 'rspamd.conf', '+COMPACT_MANIFEST'].forEach(it => assert.ok(suffixes.includes(it), it));
});

/** The indentation of the line that Enter has made at `|`, by the rules of Zed's source. */
async function indentation(name, marked) {
  const parser = await wasmParser(name);
  const text = marked.replace('|', '\n');
  const lines = text.split('\n');
  const row = marked.slice(0, marked.indexOf('|')).split('\n').length;
  const [start, previousStart] = [marked.indexOf('|') + 1, marked.indexOf('|') - lines[row - 1].trimStart().length];
  const query = new Query(parser.language, read('editors/zed/languages', name, 'indents.scm'));
  const ranges = query.matches(parser.parse(text).rootNode).map(({ captures }) => {
    const [block, closer] = ['indent', 'end'].map(it => captures.findLast(capture => capture.name === it)?.node);
    return { row: block.startPosition.row, end: closer?.startIndex ?? block.endIndex };
  }).filter(range => range.row < row && text.slice(0, range.end).split('\n').length - 1 > range.row);

  const pattern = toml.parse(read('editors/zed/languages', name, 'config.toml')).increase_indent_pattern;
  const opens = pattern && new RegExp(pattern).test(lines[row - 1]) || ranges.some(it => it.row === row - 1 && it.end > start);
  const ended = ranges.filter(it => it.end > previousStart && it.end <= start).map(it => it.row);
  return lines[opens ? row - 1 : Math.min(row - 1, ...ended)].search(/\S/) + (opens ? 2 : 0);
}

for (const [name, text, expected] of [
  ['huml', 'a::\n  b::\n    c: 1|\nd: 1\n', 4],
  ['huml', 'a::\n  - ::|\n', 4],
  ['huml', 'a::\n  "#"::|\n', 4],
  ['huml', 'a::\n  b:: 1, 2|\n', 2],
  ['huml', 'a::\n  b: """|\n', 4],
  ['huml', 'a::\n  b: """\n    x|\n', 4],
  ['up', 's {\n  motd!4:|\n}\n', 4],
  ['ucl', 's {\n  t {|\n  }\n}\n', 4],
  ['ucl', 's {\n  p = <<EOD|\n}\n', 0],
]) {
  test(`${name}: Enter in ${JSON.stringify(text)}`, async () => assert.equal(await indentation(name, text), expected));
}

test('a prepared extension has its licence, and no WebAssembly of an earlier commit', () => {
  mkdirSync(join(scratch, 'again/grammars'), { recursive: true });
  writeFileSync(join(scratch, 'again/grammars/ucl.wasm'), '');
  prepare('again');
  assert.deepEqual(readdirSync(join(scratch, 'again/grammars')), []);
  assert.equal(read(scratch, 'again/LICENSE'), read('LICENSE'));
});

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

test('the extension starts the language server for every language, unless that is left out', () => {
  const names = grammars.map(({ name }) => toml.parse(read('editors/zed/languages', name, 'config.toml')).name);
  const server = prepare('served').language_servers.humanconf;
  assert.deepEqual(server.languages, names);
  assert.deepEqual(names.map(it => server.language_ids[it]), grammars.map(it => it.name));
  assert.ok(['Cargo.toml', 'src/lib.rs'].every(file => existsSync(join(scratch, 'served', file))));
  assert.equal(prepare('plain', '--no-server').language_servers, undefined);
  assert.ok(!existsSync(join(scratch, 'plain/Cargo.toml')));
});
