-- Plugin managers put the repository's root on the runtime path, and the plugin is in editors/neovim.
local root = vim.fs.dirname(vim.fs.dirname(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p")))

dofile(vim.fs.joinpath(root, "editors", "neovim", "plugin", "humanconf.lua"))
