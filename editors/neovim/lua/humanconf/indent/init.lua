-- Indents a line by the tokens of the lines before it. Unlike an indents query, this needs no
-- closing bracket, so it works while a block is being typed. It never changes a value.
local View = require("humanconf.indent.view")

local M = {}

local STEPS = { ["{"] = 1, ["["] = 1, ["("] = 1, ["<+"] = 1, ["}"] = -1, ["]"] = -1, [")"] = -1, ["<-"] = -1 }

---@param line integer
---@return boolean
local function is_blank(line)
  return not vim.fn.getline(line):find("%S")
end

---@param view humanconf.View
---@param line integer
---@return integer
local function leading_closers(view, line)
  local first = view:line(line).tokens[1]
  return first and STEPS[first:type()] == -1 and 1 or 0
end

---@param view humanconf.View
---@param line integer
---@return string?
local function last_kind(view, line)
  local tokens = view:line(line).tokens
  return tokens[1] and tokens[#tokens]:type()
end

--- Whether a line ends in UP's `key!4:`. Its indentation decides which lines are its text.
---@param view humanconf.View
---@param line integer
---@return boolean
local function opens_indented_text(view, line)
  return view.language == "up" and last_kind(view, line) == ":" and vim.fn.getline(line):find("!%d+:") ~= nil
end

--- In ÜBER, white space at the very start can be the empty name of a first member.
---@param view humanconf.View
---@param line integer
---@return boolean
local function may_be_empty_name(view, line)
  if view.language ~= "uber" or line > 1 or not view:line(1).tokens[1] then
    return false
  end
  local is_sole_value = view.root:named_child_count() == 1 and view.root:named_child(0):type() ~= "pair"
  return not is_sole_value and not vim.fn.getline(1):find("^%s*[%w_.@-]+[%s:=]")
end

--- The indentation that the brackets give, from the nearest line that is free to move.
---@param view humanconf.View
---@param line integer
---@return integer
local function by_brackets(view, line)
  local steps, base = -leading_closers(view, line), line
  repeat
    local text = base < line and view:line(base).text
    base = vim.fn.prevnonblank(text and math.min(View.line_of(text), base - 1) or base - 1)
    for _, token in ipairs(base > 0 and view:line(base).tokens or {}) do
      steps = steps + (STEPS[token:type()] or 0)
    end
  until base == 0 or not (view:is_verbatim(base) or opens_indented_text(view, base))
  -- A closer that starts a line has already moved that line.
  local start = base > 0 and vim.fn.indent(base) + leading_closers(view, base) * vim.fn.shiftwidth() or 0
  return math.max(0, start + steps * vim.fn.shiftwidth())
end

--- The indentation of a new line inside a text.
---@param view humanconf.View
---@param text TSNode
---@param previous integer
---@return integer
local function in_text(view, text, previous)
  local is_heredoc = text:type() == "heredoc_tag" or view.language == "ucl" and text:type() == "text_block"
  if is_heredoc then
    return 0
  elseif View.line_of(text) < previous or text:type() == "comment" or View.is_indented_text(text) then
    return vim.fn.indent(previous)
  elseif view.language == "uber" or text:type() == "arguments" then
    return vim.fn.indent(previous) + vim.fn.shiftwidth()
  end
  -- Only as many spaces as UP's `!N` takes away again.
  return view.language == "up" and tonumber(vim.fn.getline(previous):match("!(%d+)")) or 0
end

--- In HUML the indentation is the structure, so only a new line and a fence being typed get any.
---@param view humanconf.View
---@param line integer
---@return integer?
local function of_huml(view, line)
  local previous = vim.fn.prevnonblank(line - 1)
  if not is_blank(line) then
    local text, typed = view:line(line).text, vim.trim(vim.fn.getline(line))
    local is_typing = vim.startswith(vim.fn.mode(), "i")
    local closes = is_typing and text and View.lacks_closer(text) and text:child(0):type() == typed
    return closes and vim.fn.indent(View.line_of(text)) or nil
  elseif previous == 0 then
    return 0
  end
  local text = view:line(previous).text
  if text and text:end_() + 1 == previous and not View.lacks_closer(text) then
    return vim.fn.indent(View.line_of(text))
  end
  return vim.fn.indent(previous) + (vim.list_contains({ "::", "text_block" }, last_kind(view, previous)) and 2 or 0)
end

---@param view humanconf.View
---@param line integer
---@return integer?
local function of_new_line(view, line)
  local previous = vim.fn.prevnonblank(line - 1)
  if previous == 0 then
    return 0
  elseif opens_indented_text(view, previous) then
    local key, taken = vim.fn.indent(previous), tonumber(vim.fn.getline(previous):match("!(%d+):"))
    return taken > key and taken or key + vim.fn.shiftwidth()
  end
  local before = view:line(previous).text
  local text = view:line(line).text or View.is_indented_text(before) and before
  if text then
    return in_text(view, text, previous)
  end
  local opens_quote = view.language == "udl" and last_kind(view, previous) == '"'
  return (opens_quote or view:is_verbatim(line)) and 0 or by_brackets(view, line)
end

---@param view humanconf.View
---@param line integer
---@return integer?
local function of_written_line(view, line)
  if view:is_verbatim(line) or opens_indented_text(view, line) or may_be_empty_name(view, line) then
    return nil
  end
  local indentation, key = by_brackets(view, line), vim.fn.prevnonblank(line - 1)
  local text = key > 0 and view:line(key).text
  if text and View.is_indented_text(text) then
    key = View.line_of(assert(text:parent()))
  end
  if key > 0 and opens_indented_text(view, key) then
    -- Any deeper than that key, the line would join its text. UP counts a tab as one.
    local tokens = view:line(key).tokens
    return indentation <= (#tokens == 3 and select(2, tokens[1]:start()) or 0) and indentation or nil
  end
  return indentation
end

--- The value of 'indentexpr', which is -1 for a line that stays as it is.
---@param line integer
---@return integer
function M.of_line(line)
  local view = View.current()
  if not view then
    return -1
  end
  local rule = view.language == "huml" and of_huml or is_blank(line) and of_new_line or of_written_line
  local indentation = rule(view, line)
  view.kept[line] = indentation == nil or nil
  return indentation or -1
end

return M
