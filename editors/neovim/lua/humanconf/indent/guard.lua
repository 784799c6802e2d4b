-- Whatever 'indentexpr' says, `=` empties each line that has only spaces, and spells each line's
-- indentation anew, with or without tabs. In a text that changes the value, so it is put back.
local View = require("humanconf.indent.view")

local M = {}

--- The buffer as it was when `=` began.
---@type { buffer: integer, tick: integer, lines: string[], view: humanconf.View? }?
local before

local function restore()
  if not before or before.buffer == vim.fn.bufnr() and vim.b.changedtick == before.tick then
    return
  end
  local old = before
  before = nil
  if old.buffer ~= vim.fn.bufnr() or vim.b.changedtick ~= old.tick + 1 or vim.v.operator ~= "=" then
    return
  end
  local lines = vim.api.nvim_buf_get_lines(0, 0, -1, false)
  for number, line in ipairs(#lines == #old.lines and lines or {}) do
    local was = old.lines[number]
    local is_reindented = line ~= was and line:match("%S.*") == was:match("%S.*")
    -- Without a parser, no line is known to be safe.
    if is_reindented and (not old.view or old.view.kept[number] or line == "" and old.view:is_verbatim(number)) then
      pcall(vim.cmd.undojoin)
      vim.fn.setline(number, was)
    end
  end
end

--- No event comes before an operator in Visual mode, so the key itself is watched for.
---@param key string
local function on_key(key)
  if key == "=" and vim.fn.mode(true):find("^[nvV\22]$") and vim.bo.indentexpr:find("humanconf", 1, true) then
    restore()
    local lines = vim.api.nvim_buf_get_lines(0, 0, -1, false)
    before = { buffer = vim.fn.bufnr(), tick = vim.b.changedtick, lines = lines, view = View.current() }
  end
end

--- Watches for `=`, from now on.
function M.watch()
  vim.on_key(on_key, vim.api.nvim_create_namespace("humanconf.indent"))
  vim.api.nvim_create_autocmd({ "ModeChanged", "TextChanged", "BufWritePre", "BufLeave" }, {
    group = vim.api.nvim_create_augroup("humanconf.indent", {}),
    callback = restore,
  })
end

return M
