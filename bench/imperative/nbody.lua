local sqrt = math.sqrt
local function body(x, y, z, vx, vy, vz, mass)
  return { x = x, y = y, z = z, vx = vx, vy = vy, vz = vz, mass = mass }
end
local function advance(bodies, dt)
  for i = 1, #bodies do
    local a = bodies[i]
    for j = i + 1, #bodies do
      local b = bodies[j]
      local dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
      local distance = sqrt(dx * dx + dy * dy + dz * dz)
      local pull = dt / (distance * distance * distance)
      a.vx = a.vx - dx * b.mass * pull; a.vy = a.vy - dy * b.mass * pull; a.vz = a.vz - dz * b.mass * pull
      b.vx = b.vx + dx * a.mass * pull; b.vy = b.vy + dy * a.mass * pull; b.vz = b.vz + dz * a.mass * pull
    end
  end
  for _, b in ipairs(bodies) do
    b.x = b.x + dt * b.vx; b.y = b.y + dt * b.vy; b.z = b.z + dt * b.vz
  end
end
local bodies = { body(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 40.0) }
for i = 1, 4 do bodies[#bodies + 1] = body(5.0 * i, 0.0, 0.1 * i, 0.0, sqrt(8.0 / i), 0.0, 0.01) end
for _ = 1, 150000 do advance(bodies, 0.01) end
print(string.format("%.4f", bodies[5].x))
