-- Tells Neovim which files are in which language.
local M = {}

---@class humanconf.Language
---@field extensions string[]
---@field filenames string[]
---@field patterns string[] Lua patterns for whole paths.
---@field line_comments string[] The usual marker first.
---@field block_comment string[] The start and the end, or nothing.

function M.register()
  local extension, filename, pattern = {}, {}, {}
  for name, language in pairs(require("humanconf.languages")) do
    for _, it in ipairs(language.extensions) do
      extension[it], extension[it:upper()] = name, name
    end
    for _, it in ipairs(language.filenames) do
      filename[it] = name
    end
    for _, it in ipairs(language.patterns) do
      pattern[it] = { name, { priority = 10 } }
    end
  end
  vim.filetype.add({ extension = extension, filename = filename, pattern = pattern })
end

return M
