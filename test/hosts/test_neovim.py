"""The plugin in a real, headless Neovim that has an empty home folder."""

import json
import os
import shutil

import pytest
from support import EXAMPLES, NAMES, run

HELPERS = """
local function at(row, column)
  vim.treesitter.get_parser():parse(true)
  local captures = vim.treesitter.get_captures_at_pos(0, row - 1, column - 1)
  return captures[1] and captures[#captures].capture or ""
end
local function find(text)
  local place = vim.fn.searchpos("\\\\V" .. text, "cnw")
  assert(place[1] > 0, text)
  return place[1], place[2]
end
local function level(text)
  vim.treesitter.get_parser():parse()
  vim.wait(20)
  vim.cmd("normal! zx")
  return vim.fn.foldlevel((find(text)))
end
local function type(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "ntx", false)
end
"""


class Neovim:
    def __init__(self, home):
        self.home = home

    def run(self, body, file=None, options=(), **variables):
        """Starts Neovim as a user does, and returns what some Lua returns."""
        script, result = self.home / "script.lua", self.home / "result.json"
        script.write_text(
            f"{HELPERS}\nlocal ok, value = pcall(function()\n{body}\nend)\n"
            f"local result = vim.json.encode({{ ok, value, vim.fn.execute('messages') }})\n"
            f"vim.fn.writefile({{ result }}, '{result}')"
        )
        folders = {
            f"XDG_{kind}_HOME": self.home / kind.lower()
            for kind in ("CONFIG", "DATA", "STATE", "CACHE")
        }
        command = [
            shutil.which("nvim"),
            "--headless",
            *options,
            *filter(None, [file]),
            "-c",
            f"luafile {script}",
        ]
        run(*command, "-c", "qall!", cwd=self.home, HOME=self.home, **folders, **variables)
        ok, value, self.messages = json.loads(result.read_text())
        assert ok, value
        return value


@pytest.fixture(scope="module")
def neovim(tmp_path_factory, repository):
    """With the plugin cloned from a git URL into a package folder."""
    home = tmp_path_factory.mktemp("home")
    run("git", "clone", repository.as_uri(), home / "data/nvim/site/pack/plugins/start/humanconf")
    return Neovim(home)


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
    expected = {
        "/etc/rspamd/rspamd.conf": "ucl",
        "/etc/rspamd/local.d/worker.inc": "ucl",
        "/usr/local/etc/pkg.conf": "ucl",
        "+MANIFEST": "ucl",
        "a.up-schema": "up",
        "A.HUML": "huml",
        "/etc/nginx/nginx.conf": "nginx",
    }
    cases = ", ".join(
        f'["{path}"] = vim.filetype.match({{ filename = "{path}" }})' for path in expected
    )
    assert neovim.run(f"return {{ {cases} }}") == expected


@pytest.mark.parametrize(
    ("name", "keys", "expected"),
    [
        ("ucl", "a {<CR>b = [<CR>1<CR>]<CR>c = 2;<CR>}", "a {|  b = [|    1|  ]|  c = 2;|}"),
        ("huml", "a::<CR>- ::<CR>b: 1<CR>c: 2", "a::|  - ::|    b: 1|    c: 2"),
        ("up", "a {<CR>b [<CR>x<CR>]<CR>}", "a {|  b [|    x|  ]|}"),
        ("udl", "a: {<CR><lt>+p><CR>x<CR><lt>-><CR>};", "a: {|  <+p>|    x|  <->|};"),
        ("uber", "a {<CR>b [<CR>1<CR>]<CR>}", "a {|  b [|    1|  ]|}"),
    ],
)
def test_typing_indents(neovim, name, keys, expected):
    lines = neovim.run(f"type([==[i{keys}<Esc>]==]) return vim.fn.getline(1, '$')", f"new.{name}")
    assert "|".join(lines) == expected


@pytest.mark.parametrize("name", NAMES)
def test_reindenting_leaves_an_example_as_it_is(neovim, name):
    lines = neovim.run("type('gg=G') return vim.fn.getline(1, '$')", EXAMPLES[name])
    assert lines == EXAMPLES[name].read_text().splitlines()


def test_a_code_block_in_markdown(neovim):
    (neovim.home / "note.md").write_text("```huml\nreplicas: 3\n```\n")
    neovim.run("vim.cmd.HumanconfBuild() return 0")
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


def test_from_a_path_without_links_and_rebuilt_after_an_update(tmp_path, repository):
    plugin = shutil.copytree(
        repository, tmp_path / "my plugin", symlinks=True, ignore=shutil.ignore_patterns(".git")
    )
    shutil.rmtree(plugin / "queries")
    neovim, options = Neovim(tmp_path), ["--cmd", f"lua vim.opt.runtimepath:append('{plugin}')"]
    assert neovim.run("return at(find('30s'))", EXAMPLES["ucl"], options) == "number"

    library = tmp_path / "data/nvim/humanconf/parser/ucl.so"
    os.utime(library, (0, 0))
    neovim.run("return 0", EXAMPLES["ucl"], options)
    assert library.stat().st_mtime > 0


def test_without_a_compiler_a_file_opens_with_a_message(tmp_path, repository):
    neovim, options = Neovim(tmp_path), ["--cmd", f"lua vim.opt.runtimepath:append('{repository}')"]
    assert (
        neovim.run("return vim.bo.filetype", EXAMPLES["ucl"], options, PATH=tmp_path, CC="")
        == "ucl"
    )
    assert "there is no C compiler" in neovim.messages
