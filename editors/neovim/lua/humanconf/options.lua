-- The options of the current buffer, which hold until its file type changes.
local parsers = require("humanconf.parsers")

local M = {}

---@param command string
function M.on_undo(command)
  vim.b.undo_ftplugin = vim.b.undo_ftplugin and vim.b.undo_ftplugin .. " | " .. command or command
end

---@param options table<string, any>
local function set(options)
  for option, value in pairs(options) do
    vim.api.nvim_set_option_value(option, value, { scope = "local" })
  end
  M.on_undo(("setlocal %s<"):format(table.concat(vim.tbl_keys(options), "< ")))
end

---@param language humanconf.Language
function M.set_comments(language)
  local comments = vim.tbl_map(function(marker)
    return "b:" .. marker
  end, language.line_comments)
  if language.block_comment[1] then
    table.insert(comments, 1, ("s1:%s,mb:*,ex:%s"):format(unpack(language.block_comment)))
  end
  set({ commentstring = language.line_comments[1] .. " %s", comments = table.concat(comments, ",") })
end

---@param name string
function M.set_indenting(name)
  set({
    expandtab = true,
    shiftwidth = 2,
    softtabstop = -1,
    indentkeys = (name == "huml" and '0=""",0=```' or "0},0],0),0=<-") .. ",o,O,!^F",
    indentexpr = "v:lua.require'humanconf.indent'.of_line(v:lnum)",
  })
  require("humanconf.indent.guard").watch()
end

---@return boolean
local function is_in_scratch_window()
  return vim.fn.win_gettype() == "autocmd"
end

--- A buffer that is loaded unseen, as by `bufload()`, has a window for that moment only. So its
--- first real window is given the options, with any changes that the user made to them.
---@param options table<string, any>
local function keep_for_first_window(options)
  local name = vim.b.humanconf_language
  vim.api.nvim_create_autocmd("BufWinEnter", {
    buffer = 0,
    callback = function()
      if vim.b.humanconf_language ~= name then
        return true
      elseif not is_in_scratch_window() then
        set(options)
        return true
      end
      for option in pairs(options) do
        options[option] = vim.wo[option]
      end
    end,
  })
end

--- Neovim's own function would remember that a buffer had no parser.
---@return string
function M.foldexpr_after_build()
  return parsers.is_building() and "0" or vim.treesitter.foldexpr()
end

function M.set_folding()
  local options = { foldmethod = "expr", foldexpr = "v:lua.vim.treesitter.foldexpr()" }
  if parsers.is_building() then
    options.foldexpr = "v:lua.require'humanconf.options'.foldexpr_after_build()"
  end
  -- A file opens unfolded, unless the user has asked for something else.
  if vim.o.foldlevelstart < 0 and vim.go.foldlevel == 0 then
    options.foldlevel = 99
  end
  set(options)
  if is_in_scratch_window() then
    keep_for_first_window(options)
  end
end

--- Has a buffer's folds computed again, now that there is a parser.
---@param buffer integer
function M.refresh_folds(buffer)
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    if vim.wo[window].foldmethod == "expr" then
      vim.wo[window][0].foldmethod = "expr"
    end
  end
end

return M
