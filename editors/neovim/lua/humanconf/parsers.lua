-- Builds and loads the parsers.
local compiler = require("humanconf.compiler")
local languages = require("humanconf.languages")

local M = {}

local here = vim.fn.resolve(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p"))
local grammars = vim.fs.normalize(vim.fs.joinpath(here, "../../../../../grammars"))

--- Not in the plugin's own folder, which may be read-only.
local home = vim.fs.joinpath(vim.fn.stdpath("data"), "humanconf")

--- What waits for the build that is under way, if one is.
---@type fun(problem: string?)[]?
local waiting

--- Lets Neovim find the parsers, also for code blocks in other languages. They come
--- last on the runtime path, after any that nvim-treesitter has installed.
function M.register()
  vim.opt.runtimepath:append(home)
end

--- Neovim takes this ending on every system.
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

--- The languages whose parser is missing, or older than its source.
---@return string[]
function M.stale()
  return vim.tbl_filter(is_stale, vim.tbl_keys(languages))
end

---@return boolean
function M.is_building()
  return waiting ~= nil
end

--- Takes a library out of Neovim's sight. Windows lets one that is loaded be renamed, but not
--- removed or replaced, so it may stay among the old ones until a later build.
---@param name string
local function discard(name)
  local old = home .. "/old"
  vim.uv.fs_mkdir(old, tonumber("755", 8))
  vim.uv.fs_rename(library(name), ("%s/%s.%.0f"):format(old, name, vim.uv.hrtime()))
  vim.fn.delete(old, "rf")
end

---@param program string[]
---@param name string
---@param done fun(problem: string?)
local function compile(program, name, done)
  -- Another Neovim may have the old library loaded, or be building it too.
  local scratch = ("%s/%s.%d"):format(home, name, vim.fn.getpid())
  local output = ("%s/%s.so"):format(scratch, name)
  vim.uv.fs_mkdir(scratch, tonumber("755", 8))
  local command = compiler.command(program, output, ("%s/%s/src"):format(grammars, name), sources(name))
  local on_leave
  local function finish(result)
    vim.api.nvim_del_autocmd(on_leave)
    local problem
    if result.code ~= 0 or result.signal ~= 0 then
      -- Microsoft's compiler writes its errors to the standard output.
      problem = ("%s failed:\n%s%s"):format(program[1], result.stdout or "", result.stderr or "")
    elseif not vim.uv.fs_rename(output, library(name)) then
      if vim.uv.fs_stat(output) then
        discard(name)
      end
      problem = select(2, vim.uv.fs_rename(output, library(name)))
    end
    vim.fn.delete(scratch, "rf")
    done(problem)
  end
  local process = vim.system(command, { text = true }, vim.schedule_wrap(finish))
  on_leave = vim.api.nvim_create_autocmd("VimLeavePre", {
    callback = function()
      process:kill("sigterm")
      vim.fn.delete(scratch, "rf")
    end,
  })
end

--- Compiles parsers side by side and in the background, or joins the build that is under way.
---@param names string[]
---@param done fun(problem: string?)
function M.build(names, done)
  if waiting then
    return table.insert(waiting, done)
  end
  local program = compiler.find()
  if not program then
    return done("there is no C compiler; install one, or name it in $CC")
  end
  local has_home, reason = pcall(vim.fn.mkdir, home .. "/parser", "p")
  if not has_home then
    return done(tostring(reason))
  end

  waiting = { done }
  local left, problem = #names, nil
  for _, name in ipairs(names) do
    -- Neovim loads a language once, so folding must not find the old library meanwhile.
    if is_stale(name) then
      discard(name)
    end
    compile(program, name, function(failure)
      left, problem = left - 1, problem or failure
      if left == 0 then
        -- Neovim remembers that the folder was missing until the option is set again.
        vim.o.runtimepath = vim.o.runtimepath
        local callbacks = waiting
        waiting = nil
        for _, callback in ipairs(callbacks) do
          callback(problem)
        end
      end
    end)
  end
end

--- Compiles parsers, waits for them, and returns what went wrong if that fails.
---@param names string[]
---@return string? problem
function M.build_now(names)
  local is_done, problem = names[1] == nil, nil
  if not is_done then
    M.build(names, function(failure)
      is_done, problem = true, failure
    end)
  end
  local has_ended = vim.wait(600000, function()
    return is_done
  end)
  return problem or not has_ended and "the compiler has not finished" or nil
end

---@param name string
---@return string? problem
function M.load(name)
  local has_run, is_loaded, reason = pcall(vim.treesitter.language.add, name, { path = in_use(name) })
  if not (has_run and is_loaded) then
    return tostring(reason or is_loaded)
  end
end

return M
