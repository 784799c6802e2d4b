"""The plugin with the checkouts and the compilers that Windows has."""

import json
import sys
from pathlib import Path

import pytest
from neovim import Neovim
from support import EXAMPLES, NAMES
from windows_checkout import clone

# Takes only the options of Microsoft's compiler, and passes the work to the system's.
CL = """
import subprocess, sys
from pathlib import Path

*options, include, parser, scanner = sys.argv[1:]
paths = {it[:3]: it[3:] for it in options if it.startswith("-F")}
assert {*options} >= {"-LD", "-utf-8", "-I"} and not {*options} & {"-o", "-fPIC", "-shared"}
# Each grammar's object file has this name, so no two may share the folder.
open(paths["-Fo"] + "parser.obj", "x").close()
if Path("broken").exists():
    print("error C1083")
    sys.exit(2)
command = ["cc", "-shared", "-fPIC", "-I", include, parser, scanner, "-o", paths["-Fe"]]
subprocess.run(command, check=True)
"""


@pytest.mark.parametrize("has_crlf", [False, True])
def test_a_checkout_of_git_for_windows(repository: Path, tmp_path: Path, has_crlf: bool) -> None:
    clone(repository, tmp_path / "data/nvim/site/pack/plugins/start/humanconf", has_crlf=has_crlf)
    neovim = Neovim(tmp_path)
    body = f"""
        until_built()
        local found = {{ number = at(find("30s")), fold = level("jobs"), queries = {{}} }}
        for index, name in ipairs(vim.json.decode('{json.dumps(NAMES)}')) do
          found.queries[index] = vim.treesitter.query.get(name, "outline") ~= nil
        end
        vim.cmd("checkhealth humanconf")
        found.health = table.concat(vim.fn.getline(1, "$"), "\\n")
        vim.cmd("help :HumanconfBuild")
        found.help = vim.trim(vim.fn.getline("."))
        return found
    """
    found = neovim.run(body, EXAMPLES["up"])
    health = found.pop("health")
    assert all(f"OK {name}: the parser and its queries load" in health for name in NAMES)
    # The number is in the UCL of a fenced string, and only `queries/` has the outlines.
    assert found == {
        "number": "number",
        "fold": 1,
        "queries": [True] * len(NAMES),
        "help": "*:HumanconfBuild*",
    }


def test_microsofts_compiler_in_a_folder_with_a_space(repository: Path, tmp_path: Path) -> None:
    neovim, options = Neovim(tmp_path), ["--cmd", f"lua vim.opt.runtimepath:append('{repository}')"]
    compiler = neovim.write("Program Files/cl.exe", f"#!{sys.executable}\n{CL}")
    compiler.chmod(0o755)
    body = "until_built() return at(find('30s'))"
    assert neovim.run(body, EXAMPLES["ucl"], options, CC=compiler) == "number"

    # A build that fails says why, and leaves the old parsers and nothing else.
    neovim.write("broken", "")
    assert neovim.run(f"vim.cmd.HumanconfBuild() {body}", EXAMPLES["ucl"], options, CC=compiler)
    assert "error C1083" in neovim.messages
    home = tmp_path / "data/nvim/humanconf"
    assert {str(it.relative_to(home)) for it in home.rglob("*")} == {
        "parser",
        *(f"parser/{name}.so" for name in NAMES),
    }
