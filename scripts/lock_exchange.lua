-- Warm and cold fluid start side by side in a closed, adiabatic box, and overturn. The mesh follows
-- the front. With `volumetric` streaming, mass and heat stay what they were, to rounding.
local resolution, dimension = param("resolution", 128), param("dimension", 2)
local step = 0.08 / resolution
local function vector(...) return { table.unpack({ ... }, 1, dimension) } end

domain { size = vector(2, 1, 0.25), cell = 1 / resolution, levels = param("levels", 3) }
lattice { dimension == 2 and "D2Q9" or "D3Q19", block = param("block", 8) }
fluid { viscosity = param("viscosity", 1e-3) }
heat { diffusivity = param("viscosity", 1e-3), gravity = vector(0, -1, 0), expansion = 1,
  reference = 1.5 }
time { steps = param("steps", 10000), step = step }

collision { param("collision", "mrt") }
streaming { param("streaming", "volumetric") }

local sides = { "xmin", "xmax", "ymin", "ymax", "zmin", "zmax" }
boundary { "bounce_back", on = { table.unpack(sides, 1, 2 * dimension) } }
initial { temperature = function(x) return 1 + 1 / (1 + math.exp(40 * (x - 1))) end }
refine { "scaled_gradient", field = "temperature", above = 0.04 }

-- The density is 1 + pressure / sound^2.
local sound = 1 / resolution / step / math.sqrt(3)
measure { name = "totals", every = 500 * step, function(run)
  return { mass = run:integrate(function(c) return 1 + c.pressure / sound ^ 2 end),
    heat = run:integrate(function(c) return c.temperature end),
    fine_volume = run:integrate(function(c) return c.level > 0 and 1 or 0 end) }
end }
output { "png", field = "temperature", range = { 1, 2 }, blocks = true }
