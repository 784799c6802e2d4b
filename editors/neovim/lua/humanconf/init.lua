-- Sets up a buffer of one of the languages.
local compiler = require("humanconf.compiler")
local languages = require("humanconf.languages")
local options = require("humanconf.options")
local parsers = require("humanconf.parsers")

local M = {}

---@param problem string
local function report(problem)
  vim.notify("humanconf: cannot build the parsers: " .. problem, vim.log.levels.WARN)
end

--- Compiles all the parsers, and waits for them.
function M.build()
  local problem = parsers.build_now(vim.tbl_keys(languages))
  if problem then
    report(problem)
  end
end

--- Starts highlighting, unless the parser does not load.
---@param buffer integer
---@param name string
local function start(buffer, name)
  local problem = parsers.load(name)
  if problem then
    return report(problem)
  end
  vim.treesitter.start(buffer, name)
end

--- Builds the parsers while the file is already shown, and starts when they are there.
---@param buffer integer
---@param name string
---@param stale string[]
local function start_later(buffer, name, stale)
  if compiler.find() and not parsers.is_building() then
    vim.notify("humanconf: building the parsers in the background; colours follow in a moment")
  end
  parsers.build(stale, function(problem)
    if problem then
      return report(problem)
    end
    if vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].humanconf_language == name then
      start(buffer, name)
      options.refresh_folds(buffer)
      vim.notify("humanconf: the parsers are built")
    end
  end)
end

--- Starts highlighting, folding and indenting in a buffer. The options are set at once, and
--- never again, so that the user's own settings can follow.
---@param buffer integer
---@param name string
function M.attach(buffer, name)
  buffer = buffer == 0 and vim.api.nvim_get_current_buf() or buffer
  local settings = vim.tbl_extend("keep", vim.g.humanconf or {}, { fold = true, indent = true })
  vim.api.nvim_buf_call(buffer, function()
    vim.b.humanconf_language = name
    options.on_undo("unlet! b:humanconf_language | call v:lua.vim.treesitter.stop()")
    -- One language may be injected into another, so all are built together.
    local stale = parsers.stale()
    if stale[1] then
      start_later(buffer, name, stale)
    else
      start(buffer, name)
    end

    options.set_comments(languages[name])
    if settings.fold then
      options.set_folding()
    end
    if settings.indent then
      options.set_indenting(name)
    end
  end)
end

return M
