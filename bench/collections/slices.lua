-- A slice is a copy in Lua, so this moves two offsets instead.
local text, pairs = string.rep('été', 500000), 0
local first, after = 1, #text + 1
while first < after do
  local second, last = utf8.offset(text, 2, first), utf8.offset(text, -1, after)
  if text:sub(first, second - 1) == text:sub(last, after - 1) then pairs = pairs + 1 end
  first, after = second, last
end
print(pairs)
