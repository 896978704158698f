-- An Ipe extension: the theta or Yao graph of the selected marks, from the program theta5.
-- docs/figures.md says how to install it.

label = "theta5"

about = [[
Draws the exact theta or Yao graph of the selected marks, and the path of its worst pair.

Needs the program theta5, on the PATH or named by the environment variable THETA5.
]]

local io, os, tonumber = _G.io, _G.os, _G.tonumber

local PATH_STYLE = { stroke = { r = 0.835, g = 0.369, b = 0 }, pen = 1.8, pathmode = "stroked" }
local RATIO_PLACES = 6

-- What "Choose the graph" last set.
local graph = { cones = 5, yao = false }

-- What is left of a matrix under a group's `transformations`: the origin stays where it is, and a
-- rigid group also keeps the direction of its x-axis.
local function restricted(matrix, allowed)
  if allowed ~= "translations" and allowed ~= "rigid" then
    return matrix
  end
  local a, b, _, _, x, y = table.unpack(matrix:coeff())
  local length = math.sqrt(a * a + b * b)
  if allowed == "translations" or length == 0 then
    return ipe.Matrix(1, 0, 0, 1, x, y)
  end
  return ipe.Matrix(a / length, b / length, -b / length, a / length, x, y)
end

-- Adds the marks in an object to a list, through any groups.
local function collect(object, outer, points)
  local matrix = outer * object:matrix()
  if object:type() == "group" then
    for _, element in ipairs(object:elements()) do
      collect(element, restricted(matrix, object:get("transformations")), points)
    end
  elseif object:type() == "reference" and object:symbol():sub(1, 5) == "mark/" then
    points[#points + 1] = matrix * object:position()
  end
end

-- How the present view moves a layer.
local function layer_matrix(model, layer)
  return model:page():layerMatrices(model.vno)[layer] or ipe.Matrix()
end

-- Where the present view shows them.
local function selected_marks(model)
  local points = {}
  for _, object, selection, layer in model:page():objects() do
    if selection then
      collect(object, layer_matrix(model, layer), points)
    end
  end
  return points
end

-- A short decimal if that is the same float, so that 0.1 means what Ipe shows.
local function decimal(x)
  local short = string.format("%.15g", x)
  return tonumber(short) == x and short or string.format("%.17g", x)
end

local function quoted(word)
  if config.platform == "win" then
    return '"' .. word .. '"'
  end
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

local function contents(path)
  local file = assert(io.open(path))
  local text = file:read("a")
  file:close()
  return text
end

-- Runs a command of theta5 on the points. Returns its output, or nil, and then what it complained of.
local function ask(command, points)
  local input, errors = os.tmpname(), os.tmpname()
  local file = assert(io.open(input, "w"))
  file:write("# theta5 points 1\n")
  for _, point in ipairs(points) do
    file:write(decimal(point.x), " ", decimal(point.y), "\n")
  end
  file:close()

  local program = quoted(os.getenv("THETA5") or "theta5")
  local flags = string.format("--cones %d%s", graph.cones, graph.yao and " --yao" or "")
  local line = table.concat({ program, command, flags, quoted(input), "2>" .. quoted(errors) }, " ")
  -- Windows takes away one outer pair of quotes.
  local pipe = assert(io.popen(config.platform == "win" and quoted(line) or line))
  local output = pipe:read("a")
  local succeeded = pipe:close()

  -- The temporary file's name means nothing to the user.
  local complaint = contents(errors):gsub(input:gsub("%p", "%%%0") .. ":? ?", "")
  os.remove(input)
  os.remove(errors)
  return succeeded and output or nil, complaint
end

local function polyline(style, corners)
  local curve = { type = "curve", closed = false }
  for i = 2, #corners do
    curve[i - 1] = { type = "segment", corners[i - 1], corners[i] }
  end
  return ipe.Path(style, { curve })
end

local function edges(model, points, listing)
  -- A segment has nothing to fill, so it is stroked whatever the present mode is.
  local style = {}
  for key, value in pairs(model.attributes) do
    style[key] = value
  end
  style.pathmode = "stroked"

  local lines = {}
  for p, q in listing:gmatch("(%d+) (%d+)") do
    lines[#lines + 1] = polyline(style, { points[tonumber(p)], points[tonumber(q)] })
  end
  return ipe.Group(lines)
end

-- From the JSON of `theta5 ratio`: the path if there is one, and a sentence about it.
local function worst_path(points, json)
  local ids = json:match('"path":%s*(%b[])')
  if not ids then
    return nil, "The graph is not connected."
  end
  local corners = {}
  for id in ids:gmatch("%d+") do
    corners[#corners + 1] = points[tonumber(id)]
  end
  local ratio = json:match('"decimal":%s*"([%d.]+)"')
  return polyline(PATH_STYLE, corners), "The spanning ratio is " .. ratio .. "."
end

-- The new object goes into the active layer, which the view may move too.
local function create(model, object)
  local moved = layer_matrix(model, model:page():active(model.vno))
  if moved:isSingular() then
    return model:warning("This view flattens the active layer; choose another.")
  end
  object:setMatrix(moved:inverse())
  model:creation("create a cone graph", object)
end

local function draw(model, with_path)
  local points = selected_marks(model)
  if #points < 2 then
    return model:warning("Select at least two marks.")
  end
  local listing, complaint = ask("graph", points)
  if not listing then
    return model:warning("theta5 could not build the graph.", complaint)
  end
  if complaint ~= "" then
    model:warning("theta5 has a warning.", complaint)
  end
  if not with_path then
    return create(model, edges(model, points, listing))
  end

  local json, refusal = ask("ratio --json --digits " .. RATIO_PLACES, points)
  if not json then
    return model:warning("theta5 could not find the worst pair.", refusal)
  end
  local path, sentence = worst_path(points, json)
  create(model, ipe.Group({ edges(model, points, listing), path }))
  model.ui:explain(sentence, 0)
end

local function choose(model)
  local dialog = ipeui.Dialog(model.ui:win(), "Choose the graph")
  dialog:add("label", "label", { label = "Cones" }, 1, 1)
  dialog:add("cones", "input", { select_all = true, focus = true }, 1, 2)
  dialog:add("yao", "checkbox", { label = "&Yao graph: the nearest by distance" }, 2, 1, 1, 2)
  dialog:addButton("ok", "&Ok", "accept")
  dialog:addButton("cancel", "&Cancel", "reject")
  dialog:set("cones", string.format("%d", graph.cones))
  dialog:set("yao", graph.yao)
  if not dialog:execute() then
    return
  end

  local cones = math.tointeger(tonumber(dialog:get("cones")))
  if not cones then
    return model:warning("The number of cones must be a whole number.")
  end
  graph = { cones = cones, yao = dialog:get("yao") }
end

methods = {
  { label = "Graph and worst path", run = function(model) draw(model, true) end },
  { label = "Graph only", run = function(model) draw(model, false) end },
  { label = "Choose the graph...", run = choose },
}
