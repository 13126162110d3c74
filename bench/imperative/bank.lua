local seed = 7
local function random(limit)
  seed = seed * 48271 % 2147483647
  return seed % limit
end
local function class(parent)
  local c = setmetatable({}, parent)
  c.__index = c
  return c
end
local Account = class()
function Account:new(owner, branch) return setmetatable({ owner = owner, branch = branch, balance = 1000, history = {} }, self) end
function Account:overdraft() return 0 end
function Account:fee(amount) return 1 end
function Account:canPay(amount) return self.balance + self:overdraft() >= amount + self:fee(amount) end
function Account:book(amount)
  self.balance = self.balance + amount
  self.history[#self.history + 1] = amount
end
function Account:largestPayment()
  local largest = 0
  for _, amount in ipairs(self.history) do largest = math.max(largest, -amount) end
  return largest
end
function Account:closeMonth() self.history = {} end
local Savings, Business, Bank = class(Account), class(Account), class()
function Savings:fee(amount) return 2 + amount // 100 end
function Savings:closeMonth() self:book(self.balance // 200); Account.closeMonth(self) end
function Business:overdraft() return 500 end
function Bank:enrol(account) self.accounts[account.owner] = account end
function Bank:transfer(payerName, payeeName, amount)
  local payer, payee = self.accounts[payerName], self.accounts[payeeName]
  if payer:canPay(amount) then
    payer:book(-amount - payer:fee(amount))
    payee:book(amount)
    self.turnover[payer.branch] = (self.turnover[payer.branch] or 0) + amount
  else
    self.refusals[payer.branch] = (self.refusals[payer.branch] or 0) + 1
  end
end
local branches = { "north", "east", "south", "west", "harbour" }
local function customer(n) return "customer-" .. n end
local function newAccount(n)
  local branch = branches[n % 5 + 1]
  if n % 3 == 0 then return Account:new(customer(n), branch)
  elseif n % 3 == 1 then return Savings:new(customer(n), branch) end
  return Business:new(customer(n), branch)
end
local bank, largest = setmetatable({ accounts = {}, turnover = {}, refusals = {} }, Bank), 0
for n = 0, 1999 do bank:enrol(newAccount(n)) end
for _ = 1, 12 do
  for _ = 1, 30000 do bank:transfer(customer(random(2000)), customer(random(2000)), 1 + random(300)) end
  for _, account in pairs(bank.accounts) do
    largest = largest + account:largestPayment()
    account:closeMonth()
  end
end
for _, branch in ipairs(branches) do print(branch .. " " .. bank.turnover[branch] .. " " .. bank.refusals[branch]) end
print(largest)
