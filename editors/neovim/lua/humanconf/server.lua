-- Whether the language server is started.
local M = {}

---@return "off"|"missing"|"on" state
---@return string program
function M.state()
  local program = vim.fn.exepath("humanconf")
  if (vim.g.humanconf or {}).lsp == false then
    return "off", program
  end
  return program == "" and "missing" or "on", program
end

function M.register()
  if M.state() == "on" then
    vim.lsp.enable("humanconf")
  end
end

return M
