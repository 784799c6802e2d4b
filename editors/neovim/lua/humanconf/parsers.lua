-- Builds and loads the parsers.
local languages = require("humanconf.languages")

local M = {}

local here = vim.fn.resolve(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p"))
local grammars = vim.fs.normalize(vim.fs.joinpath(here, "../../../../../grammars"))

--- Not in the plugin's own folder, which may be read-only.
local home = vim.fs.joinpath(vim.fn.stdpath("data"), "humanconf")

--- The queries that Neovim itself reads.
M.QUERIES = { "highlights", "injections", "folds" }

--- Lets Neovim find the parsers, also for code blocks in other languages. They come
--- last on the runtime path, after any that nvim-treesitter has installed.
function M.register()
  vim.opt.runtimepath:append(home)
end

--- The command that runs the system's C compiler, if there is one.
---@return string[]?
function M.compiler()
  for _, command in ipairs({ vim.env.CC or "", "cc", "gcc", "clang" }) do
    local words = vim.split(command, "%s+", { trimempty = true })
    if words[1] and vim.fn.executable(words[1]) == 1 then
      return words
    end
  end
end

---@param name string
---@return string
local function library(name)
  return ("%s/parser/%s.so"):format(home, name)
end

---@param name string
---@return string[]
local function sources(name)
  return { ("%s/%s/src/parser.c"):format(grammars, name), ("%s/%s/src/scanner.c"):format(grammars, name) }
end

--- The library that Neovim would load.
---@param name string
---@return string
local function in_use(name)
  return vim.api.nvim_get_runtime_file(("parser/%s.*"):format(name), false)[1] or library(name)
end

---@param name string
---@return boolean
local function is_stale(name)
  local built = vim.fn.getftime(library(name))
  local is_newer = vim.iter({ sources(name), grammars .. "/common/scanner.h" }):flatten():any(function(source)
    return vim.fn.getftime(source) > built
  end)
  return is_newer and vim.fs.normalize(in_use(name)) == vim.fs.normalize(library(name))
end

--- Compiles parsers side by side, and returns what went wrong if that fails.
---@param names string[]
---@return string? problem
function M.build(names)
  local compiler = M.compiler()
  if not compiler then
    return "there is no C compiler; install one, or name it in $CC"
  end
  vim.fn.mkdir(home .. "/parser", "p")

  local jobs, problem = {}, nil
  for _, name in ipairs(names) do
    -- Another Neovim may have the old library loaded, or be building it too.
    local output = ("%s/%s.%d"):format(home, name, vim.fn.getpid())
    local flags = { "-std=c11", "-O2", "-fPIC", "-shared", "-o", output, "-I", ("%s/%s/src"):format(grammars, name) }
    local command = vim.iter({ compiler, flags, sources(name) }):flatten():totable()
    jobs[name] = { output = output, process = vim.system(command, { text = true }) }
  end
  for name, job in pairs(jobs) do
    local result = job.process:wait()
    local _, failure = vim.uv.fs_rename(job.output, library(name))
    problem = result.code ~= 0 and ("%s failed:\n%s"):format(compiler[1], result.stderr) or failure or problem
  end
  -- Neovim remembers that the folder was missing until the option is set again.
  vim.o.runtimepath = vim.o.runtimepath
  return problem
end

--- Loads a parser. First it builds all that are missing or older than their source,
--- since one language may be injected into another.
---@param name string
---@return string? problem
function M.load(name)
  local stale = vim.tbl_filter(is_stale, vim.tbl_keys(languages))
  local problem = stale[1] and M.build(stale)
  local has_run, is_loaded, reason = pcall(vim.treesitter.language.add, name, { path = in_use(name) })
  if not (has_run and is_loaded) or problem and is_stale(name) then
    return problem or tostring(reason or is_loaded)
  end

  -- The links under queries/ are missing where git makes none, as on Windows.
  for _, query in ipairs(M.QUERIES) do
    if #vim.treesitter.query.get_files(name, query) == 0 then
      local lines = vim.fn.readfile(("%s/%s/queries/%s.scm"):format(grammars, name, query))
      vim.treesitter.query.set(name, query, table.concat(lines, "\n"))
    end
  end
end

return M
