"""A real, headless Neovim with a home folder of its own."""

import json
import shutil

from support import run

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
local function until_built()
  assert(vim.wait(600000, function() return not require("humanconf.parsers").is_building() end))
end
local function type(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "ntx", false)
end
"""


class Neovim:
    def __init__(self, home):
        self.home = home

    def write(self, name, text):
        path = self.home / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
        return path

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
