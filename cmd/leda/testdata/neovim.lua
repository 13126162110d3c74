-- Edits main.leda as a user would, and prints what Neovim then shows. See TestNeovim.

local patience = 60000 -- only so that a hang ends

local function say(...) io.stdout:write(table.concat({ ... }, " "), "\n") end

local function await(what, condition) assert(vim.wait(patience, condition, 2), "no " .. what .. " came") end

local function place(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text, "c") > 0, text .. " is not in the buffer")
end

local function line(text)
  place(text)
  return vim.api.nvim_get_current_line()
end

local function ask(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, patience)))
  return answer.result, answer.error or answer.err
end

local function await_problems(count)
  await(count .. " diagnostics", function() return #vim.diagnostic.get(0) == count end)
  return vim.diagnostic.get(0)
end

local function mend()
  local problem = await_problems(1)[1]
  local marked = vim.fn.getline(problem.lnum + 1):sub(problem.col + 1, problem.end_col)
  say("diagnostic:", marked, problem.code, (problem.message:gsub("\n", " / ")))
  vim.fn.cursor(problem.lnum + 1, 1)
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  await_problems(0)
  say("fixed:", line("😀"))
end

local function look()
  for _, text in ipairs({ "begin", "Who,", "😀", "a comment", "total}" }) do
    place(text)
    say("colour:", text, vim.fn.synIDattr(vim.fn.synID(vim.fn.line("."), vim.fn.col("."), 1), "name"))
  end
  place("Who,")
  say("hover:", (ask("textDocument/hover").contents.value:gsub("`", ""):gsub("\n+", " ")))
  place("N))")
  local help = ask("textDocument/signatureHelp")
  say("signature:", help.signatures[1].label, help.activeParameter)
  place("age(")
  say("references:", #ask("textDocument/references", { context = { includeDeclaration = true } }))
  say("outline:", ask("textDocument/documentSymbol")[1].name)
  say("search:", ask("workspace/symbol", { query = "AG" })[1].name)
end

local function complete()
  vim.fn.append(vim.fn.line("$") - 1, "    ; writeln('é😀', people.)")
  place("people.\\zs)")
  local labels = vim.tbl_map(function(item) return item.label end, ask("textDocument/completion").items)
  say("completion:", table.concat(labels, " "))
  vim.cmd("delete")
end

local function jump(text)
  local from = vim.api.nvim_get_current_buf()
  place(text)
  vim.lsp.buf.definition()
  await("jump", function() return vim.api.nvim_get_current_buf() ~= from end)
  say("definition:", vim.fn.expand("%:t"), vim.fn.expand("<cword>"), vim.bo.readonly and "read-only" or "writable")
  return from
end

local function edit_module()
  local main = jump("age(")
  vim.cmd("%substitute/export age/export/")
  vim.api.nvim_set_current_buf(main)
  await("error", function() return #vim.diagnostic.get(0) > 0 end)
  say("unsaved module:", vim.diagnostic.get(0)[1].code)
  vim.cmd("buffer people.leda | %substitute/export;/export age;/")
  vim.api.nvim_set_current_buf(main)
  await_problems(0)
  vim.api.nvim_set_current_buf(jump("sort("))
end

local function rename()
  place("Who,")
  local _, refusal = ask("textDocument/rename", { newName = "N" })
  say("refused:", refusal.message)
  place("age(")
  vim.lsp.buf.rename("years")
  await("new name", function() return vim.fn.search("years", "nw") > 0 end)
  vim.lsp.util.apply_text_edits(ask("textDocument/formatting", { options = { tabSize = 4, insertSpaces = true } }), 0, "utf-16")
  vim.cmd("silent wall")
end

local finished, fault = xpcall(function()
  vim.cmd("edit main.leda")
  for _, step in ipairs({ mend, look, complete, edit_module, rename }) do
    step()
  end
end, debug.traceback)
if not finished then
  say(fault)
end
vim.cmd("qall!")
