-- Edits src/cart.clj as a user would, and prints what Neovim then knows as JSON.
local function wait(condition)
  assert(vim.wait(120000, condition, 20), "timed out")
end

local function diagnostics()
  return vim.tbl_map(function(each)
    return string.format("%s %s %d:%d", each.source, each.code, each.lnum, each.col)
  end, vim.diagnostic.get(0))
end

local function ask(method, line, column, more)
  vim.api.nvim_win_set_cursor(0, { line, column })
  local at = { line = line - 1, character = column }
  local params = vim.tbl_extend("force", {
    textDocument = { uri = vim.uri_from_bufnr(0) },
    position = at,
    range = { start = at, ["end"] = at },
  }, more or {})
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 120000))
  return answer.result
end

local function session()
  local seen = {}
  vim.cmd("edit src/cart.clj")
  wait(function() return #diagnostics() > 0 end)
  seen.opened = diagnostics()
  seen.hover = ask("hover", 3, 19).contents.value
  seen.definition = ask("definition", 2, 20)[1].uri

  local actions = ask("codeAction", 3, 3, { context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(actions[1].edit, "utf-16")
  wait(function() return #diagnostics() == 0 end)
  vim.lsp.util.apply_workspace_edit(ask("rename", 3, 19, { newName = "kind" }), "utf-16")
  seen.text = vim.api.nvim_buf_get_lines(0, 1, 3, true)

  vim.api.nvim_buf_set_lines(0, 3, 3, true, { "(inc)" })
  -- Neovim may send the rename's first edit by itself, so an answer to half a rename can come first.
  wait(function() return #vim.diagnostic.get(0, { lnum = 3 }) > 0 end)
  seen.typed = diagnostics()
  return seen
end

local ok, result = pcall(session)
io.stdout:write(vim.fn.json_encode(result))
vim.cmd(ok and "qall!" or "cquit!")
