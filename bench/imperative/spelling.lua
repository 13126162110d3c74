local letters, seed, known, dictionary = "etaoinshrdlu", 11, {}, {}
local function random(limit)
  seed = seed * 48271 % 2147483647
  return seed % limit + 1
end
local function randomLetter()
  local i = random(#letters)
  return letters:sub(i, i)
end
local function randomWord()
  local word = ""
  for _ = 1, 4 + random(5) do word = word .. randomLetter() end
  return word
end
local function replaced(word, at, part) return word:sub(1, at - 1) .. part .. word:sub(at + 1) end
local function frequency(word) return known[word] or 0 end
local function better(a, b) return frequency(b) > frequency(a) and b or a end
local function byOneEdit(word)
  local best = word
  for at = 1, #word do
    best = better(best, replaced(word, at, ""))
    for i = 1, #letters do
      local letter = letters:sub(i, i)
      best = better(best, replaced(word, at, letter))
      best = better(best, replaced(word, at, letter .. word:sub(at, at)))
    end
  end
  return best
end
local function distance(a, b)
  local above, row = {}, {}
  for j = 0, #b do above[j] = j end
  for i = 1, #a do
    row[0] = i
    for j = 1, #b do
      local cost = a:byte(i) == b:byte(j) and 0 or 1
      row[j] = math.min(math.min(above[j], row[j - 1]) + 1, above[j - 1] + cost)
    end
    above, row = row, above
  end
  return above[#b]
end
local function nearest(word)
  local best, least = word, 100
  for _, other in ipairs(dictionary) do
    if math.abs(#other - #word) < least then
      local d = distance(word, other)
      if d < least then best, least = other, d end
    end
  end
  return best
end
local function corrected(word)
  local guess = byOneEdit(word)
  return frequency(guess) > 0 and guess or nearest(word)
end
local function misspelt(word) return replaced(word, random(#word), randomLetter()) end
for i = 1, 500 do
  dictionary[i] = randomWord()
  known[dictionary[i]] = random(1000)
end
local right = 0
for i = 1, 2000 do
  local word = dictionary[random(500)]
  local typed = misspelt(word)
  if i % 30 == 0 then typed = misspelt(typed) end
  if corrected(typed) == word then right = right + 1 end
end
print(right)
