local Team = {}
Team.__index = Team
function Team.new(name, strength)
  return setmetatable({ name = name, strength = strength, won = 0, drawn = 0, scored = 0, conceded = 0 }, Team)
end
function Team:points() return 3 * self.won + self.drawn end
function Team:margin() return self.scored - self.conceded end
function Team:record(ours, theirs)
  self.scored = self.scored + ours
  self.conceded = self.conceded + theirs
  if ours > theirs then self.won = self.won + 1 elseif ours == theirs then self.drawn = self.drawn + 1 end
end
local seed = 3
local function random(limit)
  seed = seed * 48271 % 2147483647
  return seed % limit
end
local function filter(items, test)
  local kept = {}
  for i = 1, #items do
    if test(items[i]) then kept[#kept + 1] = items[i] end
  end
  return kept
end
local function map(items, f)
  local results = {}
  for i = 1, #items do results[i] = f(items[i]) end
  return results
end
local function fold(items, start, f)
  for i = 1, #items do start = f(start, items[i]) end
  return start
end
local function quicksort(items, first, final, before)
  local pivot, i, j = items[(first + final) // 2], first, final
  while i <= j do
    while before(items[i], pivot) do i = i + 1 end
    while before(pivot, items[j]) do j = j - 1 end
    if i <= j then items[i], items[j] = items[j], items[i]; i = i + 1; j = j - 1 end
  end
  if first < j then quicksort(items, first, j, before) end
  if i < final then quicksort(items, i, final, before) end
end
local function ranksHigher(a, b)
  if a:points() ~= b:points() then return a:points() > b:points() end
  if a:margin() ~= b:margin() then return a:margin() > b:margin() end
  return a.name < b.name
end
local function play(home, away)
  local ours = random(home.strength + 1)
  local theirs = random(away.strength)
  home:record(ours, theirs)
  away:record(theirs, ours)
end
local function pointsAbove(standings, least)
  local good = filter(standings, function(t) return t:margin() >= least end)
  local points = map(good, function(t) return t:points() end)
  return fold(points, 0, function(total, n) return total + n end)
end
local teams, checksum = {}, 0
for n = 1, 400 do teams[n] = Team.new("team " .. n, 2 + random(4)) end
for _ = 1, 250 do
  for n = 1, 200 do play(teams[n], teams[201 + random(200)]) end
  quicksort(teams, 1, #teams, ranksHigher)
  local standings = table.move(teams, 1, #teams, 1, {})
  for least = 0, 3 do checksum = checksum + pointsAbove(standings, least) end
end
print(teams[1].name .. " " .. teams[1]:points() .. " " .. checksum)
