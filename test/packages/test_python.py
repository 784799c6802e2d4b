"""The wheel, built from the source archive and installed in a new environment."""

import shutil
import sys

from support import EXAMPLES, NAMES, VERSION, run

PROGRAM = """
import sys
from importlib.metadata import version
from pathlib import Path

import tree_sitter_humanconf as humanconf
from tree_sitter import Language, Parser, Query, QueryCursor

name, path = sys.argv[1:]
language = Language(getattr(humanconf, f"language_{name}")())
root = Parser(language).parse(Path(path).read_bytes()).root_node
captures = QueryCursor(Query(language, humanconf.query(name, "highlights"))).captures(root)
print(version("tree-sitter-humanconf"), language.name, root.has_error, "property" in captures)
"""


def test_the_wheel_parses_each_format_and_has_types(repository, tmp_path):
    source = shutil.copytree(repository, tmp_path / "source", symlinks=True)
    run(sys.executable, "-m", "build", "--outdir", tmp_path, source)
    shutil.rmtree(source)
    (wheel,) = tmp_path.glob("*-cp310-abi3-*.whl")
    python = tmp_path / "venv/bin/python"
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    run(python, "-m", "pip", "install", f"{wheel}[core]")

    for name in NAMES:
        assert (
            run(python, "-c", PROGRAM, name, EXAMPLES[name], cwd=tmp_path)
            == f"{VERSION} {name} False True\n"
        )

    uses = [f'h.language_{name}(); h.query("{name}", "folds").upper()' for name in NAMES]
    program = "\n".join(["import tree_sitter_humanconf as h", *uses, 'h.query("yaml", "folds")'])
    errors = run(
        "mypy", "--strict", "--python-executable", python, "-c", program, cwd=tmp_path, check=False
    ).stdout
    assert "Literal['yaml']" in errors and "Found 1 error" in errors, errors
