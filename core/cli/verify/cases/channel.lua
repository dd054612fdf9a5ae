-- Flow along a channel of height and viscosity 1, with an exact solution: the steady profiles of a
-- moving lid and of a drive, plus a mode that decays. `kind` says where `boundary` goes:
--   wall   on both walls, which are sides or, with `shapes`, bodies
--   slip   in place of the lid
--   open   at the outlet; a pressure drop then drives the flow in place of a force
-- `error` and `heat_error` are root mean squares, over the speed U and the temperature difference.
local dimension, kind = param("dimension", 2), param("kind", "wall")
local name, heated = param("boundary", "bounce_back"), param("heat", false)
local shapes, turned, mesh = param("shapes", false), param("turned", false), param("mesh", false)
local U, cell, length, diffusivity = 6, 1 / 24, 1 / 3, 0.8
local depth = dimension == 3 and 2 * cell or length -- the shortest side
local lid = param("lid", true) and kind ~= "slip" and U or 0
local drive = ({ wall = 4, slip = 1, open = 10 })[kind] * U
local span = kind == "slip" and 2 or 1 -- a slip wall is the middle of a channel twice as high
local wave = kind == "slip" and 1.5 * math.pi or math.pi
-- An outlet that lets waves out holds its pressure only in a steady flow.
local mode = kind ~= "open" and U or 0

local function speed(y, t)
  return lid * y + drive / 2 * y * (span - y) + mode * math.sin(wave * y) * math.exp(-wave ^ 2 * t)
end
local function temperature(y, t)
  return y + math.sin(math.pi * y) * math.exp(-math.pi ^ 2 * diffusivity * t)
end

-- x runs along the channel and y across it; `turned` swaps them.
local function vector(x, y, z)
  if turned then x, y = y, x end
  return dimension == 2 and { x, y } or { x, y, z }
end
local function field(f) return function(x, y) return turned and f(y, x) or f(x, y) end end
local along, across = table.unpack(vector("x", "y"))

if mesh then
  domain { mesh = "channel.msh", periodic = kind ~= "open" and { "x" } or nil }
  streaming { param("streaming", "galerkin") }
else
  local margin, periodic = shapes and 4 * cell or 0, dimension == 3 and { "z" } or {}
  if kind ~= "open" then table.insert(periodic, along) end
  if shapes then table.insert(periodic, across) end
  domain {
    origin = vector(0, -margin + param("shift", 0.0) * cell, 0),
    size = vector(length, 1 + 2 * margin, depth),
    cell = cell, levels = param("levels", 1), periodic = periodic,
  }
  streaming { param("streaming", "compact") }
end
lattice { param("lattice", "D2Q9"), block = not mesh and 4 or nil }
fluid { viscosity = 1, acceleration = vector(kind == "open" and 0 or drive, 0, 0) }
time { stop = 0.02, speed = 2.3 * U, mach = mesh and 0.06 or 0.1 }
collision { param("collision", "mrt") }
if heated then heat { diffusivity = diffusivity } end

local function slab(from, to) return box { min = vector(-1, from, -1), max = vector(1, to, 1) } end
boundary {
  kind == "wall" and name or "bounce_back",
  on = shapes and slab(-1, 0) or across .. "min", temperature = heated and 0 or nil,
}
boundary {
  kind == "open" and "bounce_back" or name,
  on = shapes and slab(1, 2) or across .. "max", temperature = heated and 1 or nil,
  velocity = lid > 0 and vector(lid, 0, 0) or nil,
}
if kind == "open" then
  boundary { "outlet", on = along .. "min", pressure = drive * length }
  boundary { name, on = along .. "max" }
end

initial {
  velocity = field(function(_, y) return vector(speed(y, 0), 0, 0) end),
  pressure = field(function(x) return kind == "open" and drive * (length - x) or 0 end),
  temperature = heated and field(function(_, y) return temperature(y, 0) end) or nil,
}
if param("patch", false) then refine { inside = slab(-1, 0.3) } end

measure {
  name = "check",
  function(run)
    local flow, warmth, volume = run:integrate(function(c)
      local u, v, y = c.ux, c.uy, c.y
      if turned then u, v, y = v, u, c.x end
      return (u - speed(y, run.time)) ^ 2 + v ^ 2 + c.uz ^ 2,
        heated and (c.temperature - temperature(y, run.time)) ^ 2 or 0, 1
    end)
    return { error = math.sqrt(flow / volume) / U, heat_error = math.sqrt(warmth / volume) }
  end,
}
