-- What the tree says of each line of the current buffer. Lines count from 1.
--
-- A view lasts until 'changedtick' moves, which it does only at the end of `=`. Indenting changes
-- no line's number, so one parse serves the whole operation.

---@class humanconf.Line
---@field tokens TSNode[] Those that start on the line, but for comments. A text is one token.
---@field text TSNode? The text that the line starts inside of, where spaces count.

---@class humanconf.View
---@field language string
---@field root TSNode
---@field kept table<integer, true> The lines that must stay exactly as they are.
---@field private version string
---@field private lines table<integer, humanconf.Line>
---@field private unclosed TSNode? What opens a text that takes the rest of the file.
local View = {}
View.__index = View

local TEXTS = {
  comment = true,
  key = true,
  label = true,
  macro_body = true,
  string = true,
  template = true,
  text_block = true,
}
local TEXT_OPENERS = { heredoc_tag = true, ["```"] = true, ['"""'] = true, ["'"] = true }

--- The line on which a node starts.
---@param node TSNode
---@return integer
function View.line_of(node)
  return node:start() + 1
end

--- Whether the parser has made up a text's closer.
---@param text TSNode
---@return boolean
function View.lacks_closer(text)
  local last = text:child(math.max(0, text:child_count() - 1))
  return last ~= nil and last:missing()
end

--- Whether a text is the lines after UP's `key!4:`, which have no fences.
---@param text TSNode?
---@return boolean
function View.is_indented_text(text)
  return text ~= nil and text:type() == "text_block" and text:child_count() == 1
end

--- Follows the end of a broken tree down to a text that is never closed.
---@param node TSNode
---@return TSNode?
local function find_unclosed(node)
  if not node:has_error() then
    return nil
  elseif TEXTS[node:type()] then
    return View.lacks_closer(node) and node or nil
  end
  local last, previous
  for child in node:iter_children() do
    local opens_body = child:type() == "{" and previous and vim.list_contains({ "macro_name", "arguments" }, previous)
    if node:type() == "ERROR" and (TEXT_OPENERS[child:type()] or opens_body) then
      return child
    end
    last, previous = child:byte_length() > 0 and child or last, child:type()
  end
  return last and find_unclosed(last)
end

---@type humanconf.View?
local latest

--- The view of the current buffer, or nothing while it has no parser.
---@return humanconf.View?
function View.current()
  local version = table.concat({ vim.fn.bufnr(), vim.b.changedtick, vim.fn.line("$"), vim.bo.filetype }, " ")
  if latest and latest.version == version then
    return latest
  end
  local parser = vim.treesitter.get_parser(0, nil, { error = false })
  if not parser then
    return nil
  end
  local language, root = parser:lang(), parser:parse()[1]:copy():root()
  -- In HUML, a text without its fence ends where the indentation does.
  local unclosed = language ~= "huml" and find_unclosed(root) or nil
  latest = { version = version, language = language, root = root, unclosed = unclosed, lines = {}, kept = {} }
  return setmetatable(latest, View)
end

---@param node TSNode
---@return boolean
function View:is_text(node)
  return TEXTS[node:type()] or self.language == "up" and node:type() == "arguments"
end

---@param number integer
---@return humanconf.Line
function View:line(number)
  if self.lines[number] then
    return self.lines[number]
  end
  local line, done = { tokens = {} }, 0
  local query = vim.treesitter.query.parse(self.language, "_ @node")
  for _, node in query:iter_captures(self.root, 0, number - 1, number) do
    local first, _, start, last, _, stop = node:range(true)
    if start >= done and start < stop and (self:is_text(node) or node:child_count() == 0) then
      done = stop
      if first + 1 < number or View.is_indented_text(node) then
        line.text = self:is_text(node) and last + 1 >= number and node or line.text
      elseif first + 1 == number and node:type() ~= "comment" then
        table.insert(line.tokens, node)
      end
    end
  end
  if self.unclosed and View.line_of(self.unclosed) < number then
    line = { tokens = {}, text = self.unclosed }
  end
  self.lines[number] = line
  return line
end

--- Whether the spaces at the start of a line are part of a value.
---@param number integer
---@return boolean
function View:is_verbatim(number)
  return self:line(number).text ~= nil or vim.endswith(vim.fn.getline(number - 1), "\\")
end

return View
