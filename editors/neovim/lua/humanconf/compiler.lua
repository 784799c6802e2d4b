-- The system's C compiler, and how it is told to make a shared library.
local M = {}

local is_windows = vim.fn.has("win32") == 1

--- Elsewhere than on Windows, `cl` is a launcher of Common Lisp.
local USUAL = is_windows and { "cc", "gcc", "clang", "cl", "zig cc" } or { "cc", "gcc", "clang", "zig cc" }

--- The program and its first arguments, if there is a compiler.
---@return string[]?
function M.find()
  for _, command in ipairs({ vim.env.CC or "", unpack(USUAL) }) do
    -- A program's path may hold spaces, as in `C:\Program Files`.
    if vim.fn.executable(command) == 1 then
      return { command }
    end
    local words = vim.split(command, "%s+", { trimempty = true })
    if words[1] and vim.fn.executable(words[1]) == 1 then
      return words
    end
  end
end

---@param program string
---@return boolean
local function takes_microsoft_options(program)
  local name = vim.fs.basename(program):lower():gsub("%.exe$", "")
  return name == "cl" or vim.startswith(name, "clang-cl")
end

--- The command that builds a library. It may leave other files in the library's folder.
---@param compiler string[]
---@param library string
---@param include string
---@param sources string[]
---@return string[]
function M.command(compiler, library, include, sources)
  local options
  if takes_microsoft_options(compiler[1]) then
    local objects = vim.fs.dirname(library) .. "/"
    options = { "-nologo", "-std:c11", "-utf-8", "-O2", "-LD", "-Fo" .. objects, "-Fe" .. library }
  else
    -- Clang refuses -fPIC on Windows, where all code can be relocated.
    options = { "-std=c11", "-O2", "-shared", is_windows and {} or "-fPIC", "-o", library }
  end
  return vim.iter({ compiler, options, "-I", include, sources }):flatten(2):totable()
end

return M
