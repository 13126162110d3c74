local function describe(s)
  local parts, i = {}, 1
  while i <= #s do
    local digit, start = s:sub(i, i), i
    while i <= #s and s:sub(i, i) == digit do i = i + 1 end
    parts[#parts + 1] = (i - start) .. digit
  end
  return table.concat(parts)
end
local s = "1"
for _ = 1, 47 do s = describe(s) end
print(#s .. " " .. s:sub(1, 20))
