"""The plugin in a real, headless Neovim. test_neovim_indent.py has its indenting."""

import json
import os
import shutil

import pytest
from file_types import NOT_UCL, UCL
from neovim import Neovim
from support import EXAMPLES, NAMES

# Text and its capture; text and its fold level; and lines to add, the last of which is a number.
EXPECTED = {
    "ucl": (
        {"name": "property", '"public"': "type", "30s": "number", "$LOGDIR": "variable.builtin"},
        {"debug": 0, "protocols": 1, "<h1>": 1},
        ["added {", "inner {", "fresh = 4711;", "}", "}"],
    ),
    "huml": (
        {
            "replicas": "property",
            "%HUML": "keyword.directive",
            "0o027": "number",
            "# This is": "string",
        },
        {"canary": 0, "cpu": 1, "expect": 2, "# Each": 0},
        ["added::", "  inner::", "    fresh: 4711"],
    ),
    "up": (
        {"!bool": "type", "true": "boolean", "$time": "function", "30s": "number"},
        {"signed": 0, "jobs": 1, "[north": 2},
        ["added {", "inner {", "fresh!int 4711", "}", "}"],
    ),
    "udl": (
        {"draft": "property", "section": "tag", "wide": "tag.attribute", "::": "string.escape"},
        {"draft": 0, "knife": 2},
        ["added: {", "inner: {", "fresh: 4711;", "};", "};"],
    ),
    "uber": (
        {"@import": "keyword.directive", "0b1010": "number", "yes": "boolean", "// A": "comment"},
        {"owner": 0, "retries": 1},
        ["added {", "inner {", "fresh 4711", "}", "}"],
    ),
}


@pytest.mark.parametrize("name", NAMES)
def test_an_example_before_and_after_an_edit(neovim, name):
    captures, levels, _ = EXPECTED[name]
    result = neovim.run(
        f"""
        local expected = vim.json.decode([==[{json.dumps(EXPECTED[name])}]==])
        local captures, levels, lines = unpack(expected)
        local function look()
          local found = {{ {{}}, {{}} }}
          for text in pairs(captures) do found[1][text] = at(find(text)) end
          for text in pairs(levels) do found[2][text] = level(text) end
          return found
        end
        local before = look()
        vim.api.nvim_buf_set_lines(0, 2, 2, true, lines)
        return {{
          filetype = vim.bo.filetype, comment = vim.bo.commentstring,
          before = before, after = look(),
          added = {{ at(find("fresh")), at(find("4711")), level("fresh") }},
          is_highlighted = vim.treesitter.highlighter.active[vim.fn.bufnr()] ~= nil,
          closed = vim.fn.foldclosed((find("fresh"))),
        }}
        """,
        EXAMPLES[name],
    )
    assert result == {
        "filetype": name,
        "comment": "# %s",
        "before": [captures, levels],
        "after": [captures, levels],
        "added": ["property", "string" if name == "udl" else "number", 2],
        "is_highlighted": True,
        "closed": -1,
    }
    assert neovim.messages == ""


def test_file_types(neovim):
    expected = dict.fromkeys(UCL, "ucl") | {"a.up-schema": "up", "A.HUML": "huml", "a.udl": "udl"}
    cases = ", ".join(
        f'["{path}"] = vim.filetype.match({{ filename = "{path}" }})'
        for path in [*expected, *NOT_UCL]
    )
    found = neovim.run(f"return {{ {cases} }}")
    assert {path: name for path, name in found.items() if name in NAMES} == expected
    assert found["/etc/nginx/nginx.conf"] == "nginx"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("// The API.\nnamespace api {\n  u32 add(u32 a);\n};\n", ""),
        ('/* An\nerror */\n[Error]\nenum Fault\n{ "A" };\n', ""),
        ("[Custom]\ntypedef string Url;\n", ""),
        ("callback interface Log {\n};\n", ""),
        ("[oledb]\nProvider=SQLOLEDB.1;\n", ""),
        ("interface: { design: plain; };\n", "udl"),
        ("[a; b]\n", "udl"),
        ("", "udl"),
    ],
)
def test_the_udl_files_of_others(neovim, text, expected):
    assert neovim.run("return vim.bo.filetype", neovim.write("api.udl", text)) == expected


def test_a_code_block_in_markdown(neovim):
    (neovim.home / "note.md").write_text("```huml\nreplicas: 3\n```\n")
    assert neovim.run("vim.treesitter.start() return at(find('3'))", "note.md") == "number"


def test_health_and_help(neovim):
    health, help_file = neovim.run(
        """
        vim.cmd("checkhealth humanconf")
        local health = table.concat(vim.fn.getline(1, "$"), "\\n")
        vim.cmd("help :HumanconfBuild")
        return { health, vim.fn.expand("%:t") }
        """
    )
    assert all(f"OK {name}: the parser and its queries load" in health for name in NAMES)
    assert "ERROR" not in health and help_file == "humanconf.txt"


def test_settings_turn_folding_and_indenting_off(neovim):
    options = ["--cmd", "lua vim.g.humanconf = { fold = false, indent = false }"]
    assert neovim.run("return { vim.wo.foldmethod, vim.bo.indentexpr }", "a.ucl", options) == [
        "manual",
        "",
    ]


def test_another_file_type_undoes_it_all(neovim):
    body = """
        vim.bo.filetype = "text"
        return { vim.wo.foldmethod, vim.bo.indentexpr, vim.b.ts_highlight or false }
    """
    assert neovim.run(body, "a.ucl") == ["manual", "", False]


OWN_SETTINGS = (
    "setlocal shiftwidth=8 noexpandtab foldmethod=marker indentexpr=0 commentstring=/*%s*/"
)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("after/ftplugin/ucl.vim", OWN_SETTINGS),
        ("ftplugin/ucl.vim", OWN_SETTINGS),
        ("init.vim", f"autocmd FileType ucl {OWN_SETTINGS}"),
    ],
)
def test_the_settings_of_the_user_win(neovim, tmp_path, name, text):
    own = Neovim(tmp_path)
    shutil.copytree(neovim.home / "data/nvim/site", tmp_path / "data/nvim/site", symlinks=True)
    own.write(f"config/nvim/{name}", text)
    body = """
        until_built()
        local o = vim.o
        return { o.shiftwidth, o.expandtab, o.foldmethod, o.indentexpr, o.commentstring }
    """
    # First while the parsers are built, and then with them in place.
    for _ in range(2):
        assert own.run(body, "a.ucl") == [8, False, "marker", "0", "/*%s*/"]


def test_with_ftplugins_turned_off(neovim):
    options = ["--cmd", "filetype plugin off"]
    assert neovim.run("return vim.b.ts_highlight", EXAMPLES["ucl"], options) is True


@pytest.mark.parametrize(("own", "expected"), [("", 1), ("setlocal foldmethod=manual", 0)])
def test_a_buffer_that_was_loaded_unseen_has_folds(neovim, own, expected):
    body = f"""
        vim.cmd("autocmd FileType ucl {own or "eval 0"}")
        local buffer = vim.fn.bufadd("{EXAMPLES["ucl"]}")
        vim.fn.bufload(buffer)
        vim.cmd.buffer(buffer)
        return {{ level("protocols"), vim.fn.foldclosed((find("protocols"))) }}
    """
    assert neovim.run(body) == [expected, -1]


def test_the_file_is_shown_while_the_parsers_are_built(tmp_path, repository):
    neovim, options = Neovim(tmp_path), ["--cmd", f"lua vim.opt.runtimepath:append('{repository}')"]
    # A compiler that does not start before the test has seen the file.
    compiler = neovim.write("cc", '#!/bin/sh\nuntil [ -e go ]; do sleep 0.1; done\nexec cc "$@"\n')
    compiler.chmod(0o755)
    body = """
        local early = { vim.fn.getline(1), vim.b.ts_highlight or false, vim.fn.execute("messages") }
        local lines = vim.fn.getline(1, "$")
        type("gg=G")
        assert(vim.deep_equal(lines, vim.fn.getline(1, "$")))
        vim.fn.writefile({}, "go")
        until_built()
        vim.wait(2000, function() return vim.fn.foldlevel((find("protocols"))) > 0 end)
        return { early, vim.b.ts_highlight, vim.fn.foldlevel((find("protocols"))) }
    """
    (line, was_coloured, said), is_coloured, level = neovim.run(
        body, EXAMPLES["ucl"], options, CC=compiler
    )
    assert (line, was_coloured, is_coloured, level) == ("# A small web server, in UCL.", 0, 1, 1)
    assert "building the parsers in the background" in said


def test_from_a_path_and_rebuilt_after_an_update(tmp_path, repository):
    plugin = shutil.copytree(
        repository, tmp_path / "my plugin", symlinks=True, ignore=shutil.ignore_patterns(".git")
    )
    neovim, options = Neovim(tmp_path), ["--cmd", f"lua vim.opt.runtimepath:append('{plugin}')"]
    body = """
        until_built()
        return { at(find("30s")), vim.treesitter.query.get("huml", "textobjects") ~= nil }
    """
    # That number is in the UCL of a fenced string.
    assert neovim.run(body, EXAMPLES["up"], options) == ["number", True]

    library = tmp_path / "data/nvim/humanconf/parser/ucl.so"
    os.utime(library, (0, 0))
    assert neovim.run(body, EXAMPLES["ucl"], options) == ["number", True]
    assert library.stat().st_mtime > 0


def test_a_query_of_the_user_wins(neovim, tmp_path):
    (tmp_path / "queries/ucl").mkdir(parents=True)
    (tmp_path / "queries/ucl/highlights.scm").write_text("(number) @label\n")
    options = ["--cmd", f"set runtimepath^={tmp_path}"]
    assert neovim.run("return at(find('30s'))", EXAMPLES["ucl"], options) == "label"


def test_without_a_compiler_a_file_opens_with_a_message(tmp_path, repository):
    neovim, options = Neovim(tmp_path), ["--cmd", f"lua vim.opt.runtimepath:append('{repository}')"]
    assert (
        neovim.run("return vim.bo.filetype", EXAMPLES["ucl"], options, PATH=tmp_path, CC="")
        == "ucl"
    )
    assert "there is no C compiler" in neovim.messages
