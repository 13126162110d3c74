local n = 320
local function product(a, b)
  local c = {}
  for i = 1, n do
    local row, result = a[i], {}
    for j = 1, n do
      local sum = 0.0
      for k = 1, n do sum = sum + row[k] * b[k][j] end
      result[j] = sum
    end
    c[i] = result
  end
  return c
end
local a, b = {}, {}
for i = 1, n do
  a[i], b[i] = {}, {}
  for j = 1, n do a[i][j] = (i - j) / n; b[i][j] = (i + j) / n end
end
print(string.format("%.4f", product(a, b)[n // 2][n // 3]))
