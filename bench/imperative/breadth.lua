local size = 100003
local function farthest(start)
  local distance, queue, head = { [start] = 0 }, { start }, 1
  while head <= #queue do
    local here = queue[head]
    head = head + 1
    for k = 2, 4 do
      local there = (here * k + 1) % size * 1009
      if not distance[there] then
        distance[there] = distance[here] + 1
        queue[#queue + 1] = there
      end
    end
  end
  return distance[queue[head - 1]]
end
local total = 0
for start = 1, 12 do total = total + farthest(start) end
print(total)
