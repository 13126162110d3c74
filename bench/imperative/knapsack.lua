local items, capacity = 1500, 10000
local weight, worth, best, seed = {}, {}, {}, 1
local function random(limit)
  seed = seed * 48271 % 2147483647
  return seed % limit + 1
end
for i = 1, items do weight[i] = random(100); worth[i] = random(1000) end
for room = 0, capacity do best[room] = 0 end
for i = 1, items do
  for room = capacity, weight[i], -1 do
    local candidate = best[room - weight[i]] + worth[i]
    if candidate > best[room] then best[room] = candidate end
  end
end
print(best[capacity])
