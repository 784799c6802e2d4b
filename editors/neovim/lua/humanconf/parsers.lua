-- Builds and loads the parsers.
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

--- The languages whose parser is missing, or older than its source.
---@return string[]
function M.stale()
  return vim.tbl_filter(is_stale, vim.tbl_keys(languages))
end

---@return boolean
function M.is_building()
  return waiting ~= nil
end

---@param compiler string[]
---@param name string
---@param done fun(problem: string?)
local function compile(compiler, name, done)
  -- Another Neovim may have the old library loaded, or be building it too.
  local output = ("%s/%s.%d"):format(home, name, vim.fn.getpid())
  local flags = { "-std=c11", "-O2", "-fPIC", "-shared", "-o", output, "-I", ("%s/%s/src"):format(grammars, name) }
  local command = vim.iter({ compiler, flags, sources(name) }):flatten():totable()
  local on_leave
  local function finish(result)
    vim.api.nvim_del_autocmd(on_leave)
    if result.code ~= 0 or result.signal ~= 0 then
      return done(("%s failed:\n%s"):format(compiler[1], result.stderr))
    end
    done((select(2, vim.uv.fs_rename(output, library(name)))))
  end
  local process = vim.system(command, { text = true }, vim.schedule_wrap(finish))
  on_leave = vim.api.nvim_create_autocmd("VimLeavePre", {
    callback = function()
      process:kill("sigterm")
      vim.uv.fs_unlink(output)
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
  local compiler = M.compiler()
  if not compiler then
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
      vim.uv.fs_unlink(library(name))
    end
    compile(compiler, name, function(failure)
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
