local function class()
  local c = {}
  c.__index = c
  return c
end
local Number, Unknown, Sum, Product = class(), class(), class(), class()
function Number:at(x) return self.n end
function Unknown:at(x) return x end
function Sum:at(x) return self.left:at(x) + self.right:at(x) end
function Product:at(x) return self.left:at(x) * self.right:at(x) % 10007 end
local function build(depth, n)
  if depth == 0 then return n % 2 == 1 and setmetatable({ n = n }, Number) or setmetatable({}, Unknown) end
  local parts = { left = build(depth - 1, 2 * n), right = build(depth - 1, 2 * n + 1) }
  return setmetatable(parts, n % 3 == 0 and Product or Sum)
end
local e, total = build(9, 1), 0
for x = 1, 7000 do total = total + e:at(x) end
print(total)
