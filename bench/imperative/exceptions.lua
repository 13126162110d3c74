local function withdraw(balance, amount)
  if amount > balance then error({ message = "overdrawn", short = amount - balance }) end
  return balance - amount
end
local function pay(balance, amount, times)
  if times == 0 then return balance end
  return pay(withdraw(balance, amount), amount, times - 1)
end
local kept, owed = 0, 0
for i = 1, 1000000 do
  local ok, result = pcall(pay, 100, i % 50, 4)
  if ok then kept = kept + result else owed = owed + result.short end
end
print(kept .. " " .. owed)
