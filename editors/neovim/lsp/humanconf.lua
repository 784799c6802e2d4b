---@type vim.lsp.Config
return {
  cmd = { "humanconf", "lsp" },
  filetypes = vim.tbl_keys(require("humanconf.languages")),
  root_markers = { "rspamd.conf", ".git" },
}
