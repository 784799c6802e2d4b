-- Sets up a buffer of one of the languages.
local languages = require("humanconf.languages")
local parsers = require("humanconf.parsers")

local M = {}

---@param problem string
local function report(problem)
  vim.notify("humanconf: cannot build the parsers: " .. problem, vim.log.levels.WARN)
end

--- Compiles all the parsers.
function M.build()
  local problem = parsers.build(vim.tbl_keys(languages))
  if problem then
    report(problem)
  end
end

---@param language humanconf.Language
---@return table<string, any>
local function comment_options(language)
  local comments = vim.tbl_map(function(marker)
    return "b:" .. marker
  end, language.line_comments)
  if language.block_comment[1] then
    table.insert(comments, 1, ("s1:%s,mb:*,ex:%s"):format(unpack(language.block_comment)))
  end
  return { commentstring = language.line_comments[1] .. " %s", comments = table.concat(comments, ",") }
end

--- Sets options for the current buffer, until its file type changes.
---@param options table<string, any>
local function set(options)
  for option, value in pairs(options) do
    vim.api.nvim_set_option_value(option, value, { scope = "local" })
  end
  local undo = ("setlocal %s<"):format(table.concat(vim.tbl_keys(options), "< "))
  vim.b.undo_ftplugin = vim.b.undo_ftplugin and vim.b.undo_ftplugin .. " | " .. undo or undo
end

--- Starts highlighting, folding and indenting in a buffer.
---@param buffer integer
---@param name string
function M.attach(buffer, name)
  local settings = vim.tbl_extend("keep", vim.g.humanconf or {}, { fold = true, indent = true })
  vim.api.nvim_buf_call(buffer, function()
    set(comment_options(languages[name]))
    local problem = parsers.load(name)
    if problem then
      return report(problem)
    end

    vim.treesitter.start(buffer, name)
    vim.b.undo_ftplugin = vim.b.undo_ftplugin .. " | call v:lua.vim.treesitter.stop()"
    if settings.fold then
      set({ foldmethod = "expr", foldexpr = "v:lua.vim.treesitter.foldexpr()" })
      -- A file opens unfolded, unless the user has asked for something else.
      if vim.o.foldlevelstart < 0 and vim.go.foldlevel == 0 then
        set({ foldlevel = 99 })
      end
    end
    if settings.indent then
      set({ expandtab = true, shiftwidth = 2, softtabstop = -1, indentkeys = "0},0],0),0=<-,o,O,!^F" })
      set({ indentexpr = "v:lua.require'humanconf.indent'.of_line(v:lnum)" })
    end
  end)
end

return M
