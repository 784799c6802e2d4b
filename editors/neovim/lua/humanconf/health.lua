-- :checkhealth humanconf
local parsers = require("humanconf.parsers")

local M = {}

---@param name string
---@return string? problem
local function check_language(name)
  local problem = parsers.load(name)
  for _, query in ipairs(problem and {} or { "highlights", "injections", "folds" }) do
    local is_valid, reason = pcall(vim.treesitter.query.get, name, query)
    if not is_valid then
      return ("its %s query does not fit the parser: %s"):format(query, reason)
    end
  end
  return problem
end

local function check_server()
  local state, program = require("humanconf.server").state()
  if state == "on" then
    vim.health.ok("The language server is on: " .. program)
  elseif state == "off" then
    vim.health.info("The language server is off, as vim.g.humanconf says")
  else
    vim.health.info("The language server is off, since `humanconf` is not on the PATH")
  end
end

function M.check()
  vim.health.start("humanconf")
  local compiler = require("humanconf.compiler").find()
  if compiler then
    vim.health.ok("C compiler: " .. table.concat(compiler, " "))
  else
    vim.health.warn("There is no C compiler", "Install one, or name it in $CC.")
  end

  local failure = compiler and parsers.build_now(parsers.stale())
  if failure then
    vim.health.error("The parsers cannot be built: " .. failure)
  end

  for name in vim.spairs(require("humanconf.languages")) do
    local problem = check_language(name)
    if problem then
      vim.health.error(("%s: %s"):format(name, problem), "Run :HumanconfBuild, and restart Neovim.")
    else
      vim.health.ok(name .. ": the parser and its queries load")
    end
  end
  check_server()
end

return M
