-- A Kelvin-Helmholtz billow on the layer u = tanh(y) (Fakhari & Lee 2014, IV C). Without viscosity,
-- a small wave of this length grows fastest, as exp(0.1897 t) (Michalke 1964).
local k, amplitude = 0.44492, param("amplitude", 0.02)
local L = 2 * math.pi / k
local cell, mach = L / param("resolution", 256), param("mach", 0.1 * math.sqrt(3))
local steps = param("stop", 26) / (cell * mach / math.sqrt(3))

domain { size = { L, L }, origin = { 0, -L / 2 }, cell = cell, levels = param("levels", 3),
  periodic = { "x" } }
lattice { block = param("levels", 3) > 1 and param("block", 8) or nil }
fluid { viscosity = 1 / param("reynolds", 1500) }
time { steps = 8 * math.ceil(steps / 8), speed = 1, mach = mach } -- one end for 1 to 4 levels

collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }
boundary { "slip", on = { "ymin", "ymax" } }

-- The wave's stream function is a Gaussian in y times sin(k x), so it is free of divergence.
initial { velocity = function(x, y)
  local v = amplitude * math.exp(-y ^ 2 / 8)
  return 1 - 2 / (math.exp(2 * y) + 1) + v * y / (4 * k) * math.sin(k * x), v * math.cos(k * x)
end }

-- The paper's three indicators (eqs. 16 to 18), with their thresholds.
local indicators = {
  vorticity = { "vorticity", above = 2 / L },
  relative_vorticity = { "relative_vorticity", above = 0.2 },
  q_criterion = { "q_criterion", form = "ratio", above = 1, below = 1 },
}
local indicator = assert(indicators[param("indicator", "vorticity")],
  "indicator must be 'vorticity', 'relative_vorticity' or 'q_criterion'")
indicator.above = param("above", indicator.above)
refine(indicator)

measure { name = "wave", every = 1, function(run)
  return { amplitude = math.sqrt(run:integrate(function(c) return c.uy ^ 2 end)) / L }
end }
output { "png", field = "vorticity", range = { -1, 1 }, blocks = true }
output { "vtk" }
