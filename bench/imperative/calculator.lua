local function isDigit(c) return c >= "0" and c <= "9" end
local function isLetter(c) return c >= "a" and c <= "z" end
local Parser = {}
Parser.__index = Parser
function Parser:peek() return self.text:sub(self.at, self.at) end
function Parser:advance()
  while self:peek() == " " do self.at = self.at + 1 end
  local start = self.at
  if self:peek() == "" then self.token = "finish"
  elseif isDigit(self:peek()) then
    self.token = "number"
    while isDigit(self:peek()) do self.at = self.at + 1 end
  elseif isLetter(self:peek()) then
    self.token = "name"
    while isLetter(self:peek()) do self.at = self.at + 1 end
  else self.token = "symbol"; self.at = self.at + 1 end
  self.spelling = self.text:sub(start, self.at - 1)
end
function Parser:sees(sign) return self.token == "symbol" and self.spelling == sign end
function Parser:factor()
  local result
  if self.token == "number" then
    local n = 0
    for i = 1, #self.spelling do n = 10 * n + self.spelling:byte(i) - 48 end
    result = { kind = "constant", value = n }
  elseif self.token == "name" then result = { kind = "variable", called = self.spelling }
  else self:advance(); result = self:sum() end
  self:advance()
  return result
end
function Parser:term()
  local result = self:factor()
  while self:sees("*") or self:sees("%") do
    local sign = self.spelling
    self:advance()
    result = { kind = "operation", sign = sign, left = result, right = self:factor() }
  end
  return result
end
function Parser:sum()
  local result = self:term()
  while self:sees("+") or self:sees("-") do
    local sign = self.spelling
    self:advance()
    result = { kind = "operation", sign = sign, left = result, right = self:term() }
  end
  return result
end
local function parse(text)
  local parser = setmetatable({ text = text, at = 1 }, Parser)
  parser:advance()
  return parser:sum()
end
local function apply(sign, a, b)
  if sign == "+" then return a + b
  elseif sign == "-" then return a - b
  elseif sign == "*" then return a * b end
  return a % b
end
local function evaluate(f, values)
  local kind = f.kind
  if kind == "constant" then return f.value
  elseif kind == "variable" then return values[f.called] end
  return apply(f.sign, evaluate(f.left, values), evaluate(f.right, values))
end
local values = { width = 3, height = 4, total = 0 }
for i = 1, 12000 do
  local f = parse("(total + width * " .. i .. " - (height + " .. i % 97 .. ") * (width - 12)) % 10007 + height * height")
  for width = 1, 10 do
    values.width = width
    values.total = evaluate(f, values)
  end
end
print(values.total)
