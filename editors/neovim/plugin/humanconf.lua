if vim.g.loaded_humanconf then
  return
end
vim.g.loaded_humanconf = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("humanconf needs Neovim 0.11 or later", vim.log.levels.ERROR)
  return
end

-- The ftplugins come first on the runtime path, so that any setting of the user's follows them.
-- The queries come last, since of those the first is taken.
local here = vim.fs.dirname(vim.fs.dirname(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p")))
vim.opt.runtimepath:remove(here)
vim.opt.runtimepath:prepend(here)
vim.opt.runtimepath:append(vim.fs.joinpath(here, "after"))

require("humanconf.filetype").register()
require("humanconf.parsers").register()
require("humanconf.server").register()

vim.api.nvim_create_autocmd("FileType", {
  desc = "Stands in for the ftplugins, where those are turned off",
  group = vim.api.nvim_create_augroup("humanconf", {}),
  pattern = vim.tbl_keys(require("humanconf.languages")),
  callback = function(event)
    if not vim.g.did_load_ftplugin then
      require("humanconf").attach(event.buf, event.match)
    end
  end,
})

vim.api.nvim_create_user_command("HumanconfBuild", function()
  require("humanconf").build()
end, { desc = "Compile the humanconf parsers" })
