-- A tiny adaptive flow past a body, which uses all that a checkpoint must hold.
local solid = param("dimension", 2) == 3
local heated, travelling = param("heat", false), param("travel", false)

local function vector(x, y, z) return solid and { x, y, z } or { x, y } end

domain {
  size = solid and vector(2, 1, 0.5) or vector(2.5, 1),
  cell = 1 / param("resolution", solid and 16 or 32),
  levels = param("levels", solid and 2 or 3),
  periodic = solid and { "z" } or nil,
}
lattice { solid and "D3Q19" or "D2Q9", block = param("block", 4),
  precision = param("precision", "double") }
fluid { viscosity = param("viscosity", 0.02) }
time { stop = param("stop", 0.6), speed = 1.5, mach = 0.2, steady = 1e-9 }
collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }
if heated then heat { diffusivity = 0.03, gravity = vector(0, -1, 0), expansion = 0.5 } end

local body = { center = vector(0.65, 0.53, 0.23), radius = 0.16 }
boundary {
  "bouzidi",
  on = solid and sphere(body) or circle(body),
  name = "body",
  temperature = heated and 1 or nil,
  displacement = travelling and function(t) return vector(0.4 * t, 0.1 * t, 0) end or nil,
}
boundary { "bounce_back", on = "xmin", velocity = vector(1, 0, 0),
  temperature = heated and 0 or nil }
boundary { "outlet", on = "xmax" }
boundary { "slip", on = { "ymin", "ymax" } }
initial { velocity = vector(1, 0, 0), temperature = heated and 0 or nil }

refine { near = "body", distance = 0.02 }
refine { "vorticity", above = 3, every = 0.05 }
average { from = 0.1 }

measure { "force", on = "body", speed = 1, area = 0.32, length = 0.32, from = 0.15 }
if heated then measure { "heat", on = "body", length = 0.32, difference = 1 } end
measure { "probe", name = "behind", at = vector(1.1, 0.5, 0.2), every = 0.07, from = 0.1 }
measure { "line", name = "across", start = vector(1, 0, 0.2), finish = vector(1, 1, 0.2),
  points = 9, every = 0.25 }
measure {
  function(run) return { energy = run:integrate(function(c)
    return (c.ux ^ 2 + c.uy ^ 2) / 2 end) } end,
  name = "total",
  every = 0.2,
}

output { "vtk", name = "flow", fields = { "pressure" }, every = 0.25 }
output { "checkpoint", every = param("save", 0.2), keep = param("keep", 2) }
