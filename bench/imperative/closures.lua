local function adder(n) return function(x) return x + n end end
local function compose(f, g) return function(x) return g(f(x)) end end
local function accumulator()
  local total = 0
  return function(x) total = (total + x) % 1000003; return total end
end
local tally = accumulator()
for i = 1, 200000 do
  local f = compose(compose(adder(i), adder(3)), tally)
  for j = 1, 8 do f(j) end
end
print(tally(0))
