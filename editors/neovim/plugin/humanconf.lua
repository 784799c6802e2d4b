if vim.g.loaded_humanconf then
  return
end
vim.g.loaded_humanconf = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("humanconf needs Neovim 0.11 or later", vim.log.levels.ERROR)
  return
end

require("humanconf.filetype").register()
require("humanconf.parsers").register()

vim.api.nvim_create_autocmd("FileType", {
  group = vim.api.nvim_create_augroup("humanconf", {}),
  pattern = vim.tbl_keys(require("humanconf.languages")),
  callback = function(event)
    require("humanconf").attach(event.buf, event.match)
  end,
})

vim.api.nvim_create_user_command("HumanconfBuild", function()
  require("humanconf").build()
end, { desc = "Compile the humanconf parsers" })
