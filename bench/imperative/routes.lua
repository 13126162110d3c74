local side = 120
local Heap = {}
Heap.__index = Heap
function Heap.new() return setmetatable({ costs = {}, places = {} }, Heap) end
function Heap:isEmpty() return #self.costs == 0 end
function Heap:isCheaper(i, j) return self.costs[i] < self.costs[j] end
function Heap:exchange(i, j)
  local costs, places = self.costs, self.places
  costs[i], costs[j] = costs[j], costs[i]
  places[i], places[j] = places[j], places[i]
end
function Heap:add(cost, place)
  local i = #self.costs + 1
  self.costs[i], self.places[i] = cost, place
  while i > 1 and self:isCheaper(i, i // 2) do self:exchange(i, i // 2); i = i // 2 end
end
function Heap:take()
  self:exchange(1, #self.costs)
  local cost, place, i = table.remove(self.costs), table.remove(self.places), 1
  while 2 * i <= #self.costs do
    local child = 2 * i
    if child < #self.costs and self:isCheaper(child + 1, child) then child = child + 1 end
    if not self:isCheaper(child, i) then break end
    self:exchange(i, child)
    i = child
  end
  return cost, place
end
local function placeAt(row, column) return row * 1000 + column end
local function isInside(row, column) return row >= 1 and row <= side and column >= 1 and column <= side end
local function height(row, column) return (row * row * 7 + column * 13 + row * column) % 23 end
local function cheapest(start, goal)
  local best, frontier = { [start] = 0 }, Heap.new()
  local function reach(row, column, spent, level)
    if not isInside(row, column) then return end
    local cost = spent + 1 + math.abs(height(row, column) - level)
    local place = placeAt(row, column)
    if not best[place] or cost < best[place] then
      best[place] = cost
      frontier:add(cost, place)
    end
  end
  frontier:add(0, start)
  while not frontier:isEmpty() do
    local spent, place = frontier:take()
    if place == goal then return spent end
    if spent <= best[place] then
      local row, column = place // 1000, place % 1000
      local level = height(row, column)
      reach(row - 1, column, spent, level)
      reach(row + 1, column, spent, level)
      reach(row, column - 1, spent, level)
      reach(row, column + 1, spent, level)
    end
  end
  return -1
end
local total = 0
for trip = 1, 10 do total = total + cheapest(placeAt(trip, 1), placeAt(side, side - trip)) end
print(total)
