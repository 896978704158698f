-- ipescript ipelet IPELET FIGURE: runs the ipelet's first method on Ipe's own objects, with nothing
-- selected and then with everything. The editor's window is replaced by one that prints.

local ipelet = setmetatable({ _G = _G, config = { platform = "unix" } }, { __index = _G })
assert(loadfile(argv[1], "t", ipelet))()

-- A page lives only as long as its document.
local document = assert(ipe.Document(argv[2]))
local page = document[1]
local model = {
  attributes = {},
  page = function() return page end,
  warning = function(_, text) print(text) end,
  creation = function(_, _, group)
    local edges, path = table.unpack(group:elements())
    print(string.format("%d edges, and a path of %d", edges:count(), #path:shape()[1]))
  end,
  ui = { explain = function(_, text) print(text) end },
}

ipelet.methods[1].run(model)
for index = 1, #page do
  page:setSelect(index, 2)
end
ipelet.methods[1].run(model)
