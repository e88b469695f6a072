-- Prints what Neovim's own client gets for the open file: a diagnostic, and after the fix a hover.
local function ask(method, parameters)
  return vim.lsp.buf_request_sync(0, method, parameters, 60000)[_G.descent_client].result
end

assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end))
local diagnostic = vim.diagnostic.get(0)[1]
vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
local word = vim.fn.expand("<cword>")
local parameters = vim.lsp.util.make_range_params()
parameters.context = { diagnostics = {} }
vim.lsp.util.apply_workspace_edit(ask("textDocument/codeAction", parameters)[1].edit, "utf-16")
assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == 0 end))
vim.fn.search("fact")
local hover = ask("textDocument/hover", vim.lsp.util.make_position_params())
io.stdout:write(vim.fn.json_encode({ diagnostic.message, word, vim.fn.getline(1), hover.contents.value }))
