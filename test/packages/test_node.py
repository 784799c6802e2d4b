"""The npm package, packed and installed in a new project."""

from support import EXAMPLES, NAMES, ROOT, VERSION, run

PROGRAM = """
import { readFileSync } from 'node:fs';
import Parser from 'tree-sitter';
import * as web from 'web-tree-sitter';
import * as humanconf from 'tree-sitter-humanconf';

const [name, path] = process.argv.slice(2);
const [grammar, text] = [humanconf[name], readFileSync(path, 'utf8')];
const parser = new Parser();
parser.setLanguage(grammar);
const root = parser.parse(text).rootNode;
const captures = new Parser.Query(grammar, grammar.HIGHLIGHTS_QUERY).captures(root);

await web.Parser.init();
const wasm = new web.Parser().setLanguage(await web.Language.load(grammar.wasmPath));
const isSame = wasm.parse(text).rootNode.toString() === root.toString();
console.log(root.hasError, captures.some(it => it.name === 'property'), isSame);
"""

TYPED = """
import Parser from 'tree-sitter';
import { NAMES } from 'tree-sitter-humanconf';

for (const grammar of [NAMES]) {
  new Parser().setLanguage(grammar);
  // @ts-expect-error A query is a string.
  const query: number = grammar.FOLDS_QUERY;
}
"""


def test_the_package_parses_each_format_and_has_types(tmp_path):
    run("npm", "pack", "--pack-destination", tmp_path)
    package = tmp_path / f"tree-sitter-humanconf-{VERSION}.tgz"
    (tmp_path / "package.json").write_text('{ "private": true, "type": "module" }')
    compilers = {"CXXFLAGS": "-Wall -Wextra -Werror"}
    peers = ["tree-sitter@0.25", "web-tree-sitter@0.27", "@types/node@20"]
    run("npm", "install", *peers, cwd=tmp_path)
    run("npm", "install", package, cwd=tmp_path, **compilers)

    (tmp_path / "main.js").write_text(PROGRAM)
    for name in NAMES:
        assert run("node", "main.js", name, EXAMPLES[name], cwd=tmp_path) == "false true true\n"

    # As after an installation from a git URL.
    (tmp_path / "node_modules/tree-sitter-humanconf/tree-sitter-ucl.wasm").unlink()
    failure = run("node", "main.js", "ucl", EXAMPLES["ucl"], cwd=tmp_path, check=False)
    assert "run `npm pack`" in failure.stderr

    (tmp_path / "typed.ts").write_text(TYPED.replace("NAMES", ", ".join(NAMES)))
    options = ["--strict", "--noEmit", "--module", "nodenext"]
    run(ROOT / "tools/node_modules/.bin/tsc", *options, "typed.ts", cwd=tmp_path)
