-- Indents a line by the tokens of the line before it. Unlike an indents query,
-- this needs no closing bracket, so it works while a block is being typed.
local M = {}

local KEEP = -1
local STEPS = { ["{"] = 1, ["["] = 1, ["("] = 1, ["<+"] = 1, ["}"] = -1, ["]"] = -1, [")"] = -1, ["<-"] = -1 }
local VERBATIM = { comment = true, macro_body = true, string = true, text_block = true }

--- The tokens that have text on a row, but for comments.
---@param node TSNode
---@param row integer
---@param found TSNode[]
---@return TSNode[]
local function tokens_on(node, row, found)
  for child in node:iter_children() do
    if child:start() > row then
      break
    elseif child:end_() >= row and child:byte_length() > 0 and child:type() ~= "comment" then
      if child:child_count() == 0 or VERBATIM[child:type()] then
        table.insert(found, child)
      else
        tokens_on(child, row, found)
      end
    end
  end
  return found
end

---@param token TSNode?
---@return boolean
local function closes(token)
  return token ~= nil and STEPS[token:type()] == -1
end

--- Whether a row goes on with text whose spaces matter.
---@param root TSNode
---@param row integer
---@return boolean
local function is_verbatim(root, row)
  local node = root:descendant_for_range(row, 0, row, 0)
  while node and not (VERBATIM[node:type()] and node:start() < row) do
    node = node:parent()
  end
  return node ~= nil
end

--- The value of 'indentexpr'.
---@param line integer
---@return integer
function M.of_line(line)
  local parser = assert(vim.treesitter.get_parser())
  local root = parser:parse()[1]:root()
  local is_huml = parser:lang() == "huml"
  -- In HUML the indentation is the structure, so only a new line gets any.
  if is_verbatim(root, line - 1) or is_huml and vim.fn.getline(line):find("%S") then
    return KEEP
  end

  local previous = vim.fn.prevnonblank(line - 1)
  local tokens = tokens_on(root, previous - 1, {})
  while tokens[1] and tokens[1]:start() < previous - 1 do
    previous = tokens[1]:start() + 1
    tokens = tokens_on(root, previous - 1, {})
  end

  -- A closer that starts a line has already moved that line.
  local steps = closes(tokens[1]) and 1 or 0
  for _, token in ipairs(tokens) do
    steps = steps + (STEPS[token:type()] or 0)
  end
  if is_huml and tokens[1] and tokens[#tokens]:type() == "::" then
    steps = 1
  end
  if closes(tokens_on(root, line - 1, {})[1]) then
    steps = steps - 1
  end
  return math.max(0, vim.fn.indent(previous) + steps * vim.fn.shiftwidth())
end

return M
