-- Lua's tables have no order, so a queue keeps it.
local cache, queue, first, last, seed, hits = {}, {}, 1, 0, 1, 0
for i = 1, 1000000 do
  seed = seed * 48271 % 2147483647
  local key = seed % 40000
  if cache[key] then
    hits = hits + 1
  else
    last = last + 1
    cache[key], queue[last] = i, key
  end
  if last - first >= 10000 then
    cache[queue[first]], queue[first] = nil, nil
    first = first + 1
  end
end
print(hits)
