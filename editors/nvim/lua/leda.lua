-- Starts "leda lsp", once, and attaches LEDA's buffers to it.

local M = {}

local client -- its number, while it runs

local function start()
  local command = vim.g.leda_command or { "leda", "lsp" }
  if vim.fn.executable(command[1]) == 0 then
    vim.notify(command[1] .. " is not on the PATH; set vim.g.leda_command", vim.log.levels.WARN)
    return nil
  end
  local config = {
    name = "leda",
    cmd = command,
    root_dir = vim.fn.getcwd(),
    on_exit = function() client = nil end,
  }
  return (vim.lsp.start or vim.lsp.start_client)(config) -- before version 0.8, there is only the second
end

function M.attach()
  client = client or start()
  if client then
    vim.lsp.buf_attach_client(0, client)
  end
end

return M
