vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = { "*.fun", "*.scg", "*.smt2" },
  callback = function(event)
    _G.descent_client = _G.descent_client or vim.lsp.start_client({ name = "descent", cmd = { "descent", "lsp" } })
    vim.lsp.buf_attach_client(event.buf, _G.descent_client)
  end,
})
