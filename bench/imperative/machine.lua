local function instruction(op, operand) return { op = op, operand = operand } end
local function run(code)
  local stack, memory, top, next = {}, { 0, 0 }, 0, 1
  while true do
    local this = code[next]
    local op = this.op
    next = next + 1
    if op == "load" then top = top + 1; stack[top] = memory[this.operand]
    elseif op == "store" then memory[this.operand] = stack[top]; top = top - 1
    elseif op == "number" then top = top + 1; stack[top] = this.operand
    elseif op == "add" then top = top - 1; stack[top] = stack[top] + stack[top + 1]
    elseif op == "remainder" then stack[top] = stack[top] % this.operand
    elseif op == "below" then stack[top] = stack[top] < this.operand and 1 or 0
    elseif op == "jumpIf" then
      if stack[top] ~= 0 then next = this.operand end
      top = top - 1
    else return memory[2] end
  end
end
print(run({
  instruction("load", 2), instruction("load", 1), instruction("remainder", 7), instruction("add"), instruction("store", 2),
  instruction("load", 1), instruction("number", 1), instruction("add"), instruction("store", 1),
  instruction("load", 1), instruction("below", 600000), instruction("jumpIf", 1), instruction("stop") }))
