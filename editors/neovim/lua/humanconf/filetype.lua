-- Tells Neovim which files are in which language.
local M = {}

---@class humanconf.Language
---@field extensions string[]
---@field filenames string[]
---@field patterns string[] Lua patterns for whole paths.
---@field exceptions string[] The same, for paths that are never in this language.
---@field line_comments string[] The usual marker first.
---@field block_comment string[] The start and the end, or nothing.

--- UniFFI's interface files and the data links of OLE DB end in `.udl` too.
---@param buffer integer?
---@return boolean
local function is_other_udl(buffer)
  if not (buffer and vim.api.nvim_buf_is_loaded(buffer)) then
    return false
  end
  local rest = vim.trim(table.concat(vim.api.nvim_buf_get_lines(buffer, 0, 500, false), "\n"))
  if vim.startswith(rest, "[oledb]") then
    return true
  end
  repeat
    local after = rest:match("^//[^\n]*%s*(.*)") or rest:match("^/%*.-%*/%s*(.*)") or rest:match("^%[.-%]%s*(.*)")
    rest = after or rest
  until not after
  local keyword = rest:gsub("^callback%s+", ""):match("^(%l+)%s+[%w_]+%s*{")
  return vim.list_contains({ "namespace", "dictionary", "interface", "enum" }, keyword)
    or rest:find("^typedef%s+[%w_]+%s+[%w_]+%s*;") ~= nil
end

--- What `vim.filetype.add` takes for a language: its name, unless a file is an exception.
---@param name string
---@param language humanconf.Language
---@return fun(path: string, buffer: integer?): string?
local function detector(name, language)
  return function(path, buffer)
    local is_exception = vim.iter(language.exceptions):any(function(pattern)
      return vim.fs.abspath(path):find("^" .. pattern .. "$") ~= nil
    end)
    if not (is_exception or name == "udl" and is_other_udl(buffer)) then
      return name
    end
  end
end

--- A message of FreeBSD's pkg is plain text, unless it starts as a list of objects does.
---@param _ string
---@param buffer integer?
---@return string?
local function pkg_message(_, buffer)
  local is_loaded = buffer and vim.api.nvim_buf_is_loaded(buffer)
  local start = is_loaded and table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, 20, false), "\n") or ""
  return start:find("^%[%s*[{#%]]") and "ucl" or nil
end

function M.register()
  local extension, filename = {}, {}
  local pattern = { [".*/pkg%-message[^/]*"] = { pkg_message, { priority = 10 } } }
  for name, language in pairs(require("humanconf.languages")) do
    local detect = detector(name, language)
    for _, it in ipairs(language.extensions) do
      extension[it], extension[it:upper()] = detect, detect
    end
    for _, it in ipairs(language.filenames) do
      filename[it] = detect
    end
    for _, it in ipairs(language.patterns) do
      pattern[it] = { detect, { priority = 10 } }
    end
  end
  vim.filetype.add({ extension = extension, filename = filename, pattern = pattern })
end

return M
