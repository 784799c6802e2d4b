"""Completion with CTRL-X CTRL-O in a real Neovim, which applies items in a way of its own."""

import pytest
from test_neovim_server import WAIT, with_server

SCHEMA = """properties {
    name { type = string }
    level { enum = [info, "add header", "$HOME"] }
    "two words" { type = integer }
}"""
# Keys are fed from a timer, since the menu opens only while Neovim waits for input.
COMPLETE = """
vim.o.completeopt = "menu,menuone,noselect"
if EXPANDS then vim.lsp.completion.enable(true, vim.lsp.get_clients()[1].id, 0) end
local row, column = find("|")
vim.api.nvim_win_set_cursor(0, { row, column - 1 })
local timer, ticks = vim.uv.new_timer(), 0
timer:start(50, 50, vim.schedule_wrap(function()
  ticks = ticks + 1
  if not timer:is_closing() and (vim.fn.pumvisible() == 1 or ticks > 200) then
    timer:close()
    vim.api.nvim_input(string.rep("<C-n>", NUMBER) .. "<C-y><Esc>")
  end
end))
vim.api.nvim_feedkeys(vim.keycode("s<C-x><C-o>"), "nx!", false)
return vim.fn.getline(row)
"""


@pytest.mark.parametrize("expands_snippets", [False, True])
@pytest.mark.parametrize(
    ("extension", "typed", "number", "expected"),
    [
        ("ucl", "le|", 1, "level"),
        ("ucl", "le|l = 1;", 1, "level = 1;"),
        ("ucl", "tw|", 1, '"two words" ='),
        ("ucl", ".pri|", 1, ".priority"),
        ("ucl", 'level = "|";', 1, 'level = "info";'),
        ("ucl", 'level = "|";', 2, 'level = "add header";'),
        ("ucl", 'level = "ad|', 1, 'level = "add header"'),
        ("ucl", "level = ad|;", 1, 'level = "add header";'),
        ("ucl", '.include "$CURDIR/sche|"', 1, '.include "$CURDIR/schema 1.ucl"'),
        ("huml", "level:|", 1, 'level: "info"'),
        ("huml", "level:|", 3, 'level: "$HOME"'),
        ("uber", "level = i|", 1, 'level = "info"'),
        ("udl", "level: a|;", 1, "level: add header;"),
    ],
)
def test_the_whole_item_is_inserted(neovim, extension, typed, number, expected, expands_snippets):
    neovim.write("completed/schema 1.ucl", SCHEMA)
    file = neovim.write(f"completed/a.{extension}", f"# schema: schema 1.ucl\n{typed}\n")
    choice = f"local NUMBER, EXPANDS = {number}, {str(expands_snippets).lower()}"
    assert with_server(neovim, WAIT + choice + COMPLETE, file).rstrip() == expected
