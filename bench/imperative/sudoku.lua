local puzzle = "..9748...7.........2.1.9.....7...24..64.1.59..98...3.....8.3.2.........6...27...."
local board, inRow, inColumn, inBox, solutions, trials = {}, {}, {}, {}, 0, 0
local function boxOf(row, column) return (row - 1) // 3 * 3 + (column - 1) // 3 + 1 end
local function isFree(row, column) return board[row][column] == 0 end
local function fits(row, column, digit)
  return not (inRow[row][digit] or inColumn[column][digit] or inBox[boxOf(row, column)][digit])
end
local function note(row, column, digit, used)
  inRow[row][digit] = used
  inColumn[column][digit] = used
  inBox[boxOf(row, column)][digit] = used
end
local function put(row, column, digit) board[row][column] = digit; note(row, column, digit, true) end
local function erase(row, column) note(row, column, board[row][column], false); board[row][column] = 0 end
local function step(row, column)
  if column < 9 then return row, column + 1 end
  return row + 1, 1
end
local function solve(row, column)
  while row <= 9 and not isFree(row, column) do row, column = step(row, column) end
  if row > 9 then solutions = solutions + 1; return end
  for digit = 1, 9 do
    if fits(row, column, digit) then
      trials = trials + 1
      put(row, column, digit)
      solve(row, column)
      erase(row, column)
    end
  end
end
local function setUp()
  for i = 1, 9 do
    board[i], inRow[i], inColumn[i], inBox[i] = {}, {}, {}, {}
    for j = 1, 9 do board[i][j], inRow[i][j], inColumn[i][j], inBox[i][j] = 0, false, false, false end
  end
  for row = 1, 9 do
    for column = 1, 9 do
      local c = puzzle:byte(9 * (row - 1) + column)
      if c ~= 46 then put(row, column, c - 48) end
    end
  end
end
for _ = 1, 5 do setUp(); solve(1, 1) end
print(solutions .. " " .. trials)
