-- Lua has no lists, so these are arrays.
local xs, ys, i, total = {}, {}, 0, 0
for n = 1, 300000 do xs[n], ys[n] = n, n end
while i < #xs do
  i = i + 1
  total = total + xs[i] * ys[#ys + 1 - i]
end
print(total)
