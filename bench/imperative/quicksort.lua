local function sort(a, lo, hi)
  local i, j, pivot = lo, hi, a[(lo + hi) // 2]
  repeat
    while a[i] < pivot do i = i + 1 end
    while a[j] > pivot do j = j - 1 end
    if i <= j then a[i], a[j] = a[j], a[i]; i = i + 1; j = j - 1 end
  until i > j
  if lo < j then sort(a, lo, j) end
  if i < hi then sort(a, i, hi) end
end
local items, seed = {}, 1
for _ = 1, 500000 do seed = seed * 48271 % 2147483647; items[#items + 1] = seed end
sort(items, 1, #items)
print(items[1] .. " " .. items[250000] .. " " .. items[500000])
