"""The language server in a real, headless Neovim."""

import os

from support import program

WAIT = """
local function wait(condition) assert(vim.wait(20000, condition), "nothing came") end
local function text() return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\\n") end
wait(function() return vim.lsp.get_clients({ bufnr = 0 })[1] ~= nil end)
"""
HEALTH = """
vim.wait(300)
local clients = #vim.lsp.get_clients()
vim.cmd("checkhealth humanconf")
return { clients, table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\\n") }
"""


def with_server(neovim, body, file, **options):
    path = f"{program().parent}{os.pathsep}{os.environ['PATH']}"
    return neovim.run(body, file, PATH=path, **options)


def test_a_diagnostic_appears_and_a_quick_fix_makes_it_go(neovim):
    body = """
    vim.api.nvim_buf_set_text(0, 0, 8, 0, 8, { " " })
    wait(function() return #vim.diagnostic.get(0) == 1 end)
    local code = vim.diagnostic.get(0)[1].code
    vim.lsp.buf.code_action({ apply = true })
    wait(function() return #vim.diagnostic.get(0) == 0 end)
    return { code, text() }
    """
    file = neovim.write("served/a.huml", '"🍎": 1\n')
    assert with_server(neovim, WAIT + body, file) == ["spacing", '"🍎": 1']


def test_format(neovim):
    file = neovim.write("served/a.uber", "é  {\r\nb :1\r\n\r\n\r\n}\r\n")
    body = "vim.lsp.buf.format({ timeout_ms = 20000 }) vim.cmd.write() return 0"
    with_server(neovim, WAIT + body, file)
    assert file.read_bytes().decode() == "é {\r\n  b: 1\r\n\r\n}\r\n"


def test_completion_with_a_schema_from_the_settings(neovim):
    neovim.write("served/s.json", '{"properties": {"port": {"type": "integer"}}}')
    file = neovim.write("served/a.up", "po\n")
    settings = f"{{ schemas = {{ ['*.up'] = '{file.parent}/s.json' }} }}"
    body = """
    local params = vim.lsp.util.make_position_params(0, "utf-8")
    params.position.character = 2
    local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/completion", params, 20000))
    vim.lsp.util.apply_text_edits({ answer.result[1].textEdit }, vim.fn.bufnr(), "utf-8")
    return { vim.bo.omnifunc, text() }
    """
    options = ["--cmd", f"lua vim.lsp.config('humanconf', {{ settings = {settings} }})"]
    result = with_server(neovim, WAIT + body, file, options=options)
    assert result == ["v:lua.vim.lsp.omnifunc", "port!int "]


def test_go_to_an_include(neovim):
    neovim.write("served/more ü.ucl", "b = 2\n")
    file = neovim.write("served/a.ucl", '.include "${CURDIR}/more ü.ucl"\n')
    body = "vim.lsp.buf.definition() wait(function() return text() == 'b = 2' end) return text()"
    assert with_server(neovim, WAIT + body, file) == "b = 2"


def test_diagnostics_follow_a_schema_and_line_ends_that_are_saved(neovim):
    neovim.write("saved/s.json", '{"required": ["b"]}\n')
    file = neovim.write("saved/a.huml", "# schema: s.json\r\na: 1\r\n")
    body = """
    local buffer = vim.fn.bufnr()
    local function codes()
      return vim.iter(vim.diagnostic.get(buffer)):map(function(it) return it.code end):join(" ")
    end
    wait(function() return codes():find("line%-ending") ~= nil end)
    vim.cmd("set ff=unix | write")
    wait(function() return codes() == "missing-key" end)
    vim.cmd("split saved/s.json | s/b/a/ | write")
    wait(function() return codes() == "" end)
    return vim.lsp.get_clients()[1]:supports_method("textDocument/semanticTokens/full")
    """
    assert with_server(neovim, WAIT + body, file) is False


def test_the_health_check_says_whether_it_is_on(neovim):
    file = neovim.write("served/b.ucl", "a = 1\n")
    clients, health = with_server(neovim, WAIT + HEALTH, file)
    assert clients == 1 and "server is on" in health

    off = ["--cmd", "lua vim.g.humanconf = { lsp = false }"]
    clients, health = with_server(neovim, HEALTH, file, options=off)
    assert clients == 0 and "as vim.g.humanconf says" in health


def test_without_the_program_nothing_nags(neovim):
    folders = os.environ["PATH"].split(os.pathsep)
    path = os.pathsep.join(it for it in folders if not os.path.exists(f"{it}/humanconf"))
    file = neovim.write("served/b.ucl", "a = 1\n")
    assert neovim.run("vim.wait(300) return at(1, 1)", file, PATH=path) == "property"
    assert neovim.messages.strip() == ""
    assert "not on the PATH" in neovim.run(HEALTH, file, PATH=path)[1]
