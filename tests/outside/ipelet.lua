-- ipescript ipelet IPELET FIGURE [edges]: runs the ipelet's first method on Ipe's own objects, with
-- nothing selected and then with everything. The editor's window is replaced by one that prints.
-- With `edges`, it also prints where the first view shows each edge.

local ipelet = setmetatable({ _G = _G, config = { platform = "unix" } }, { __index = _G })
assert(loadfile(argv[1], "t", ipelet))()

-- A page lives only as long as its document.
local document = assert(ipe.Document(argv[2]))
local page = document[1]
local model = {
  attributes = { pathmode = "filled" },
  vno = 1,
  page = function() return page end,
  warning = function(_, text, details) print(text .. (details and " " .. details or "")) end,
  creation = function(_, _, group)
    local edges, path = table.unpack(group:elements())
    print(string.format("%d edges, and a path of %d", edges:count(), #path:shape()[1]))
    if argv[3] then
      local shown = (page:layerMatrices(1)[page:active(1)] or ipe.Matrix()) * group:matrix()
      for _, edge in ipairs(edges:elements()) do
        local p, q = table.unpack(edge:shape()[1][1])
        p, q = shown * p, shown * q
        print(string.format("%s %.0f,%.0f %.0f,%.0f", edge:get("pathmode"), p.x, p.y, q.x, q.y))
      end
    end
  end,
  ui = { explain = function(_, text) print(text) end },
}

ipelet.methods[1].run(model)
for index = 1, #page do
  page:setSelect(index, 2)
end
ipelet.methods[1].run(model)
