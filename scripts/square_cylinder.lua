-- Vortex shedding behind a square cylinder at Re = 100 (Fakhari & Lee 2014, IV D).
-- At resolution 16, 32, 64 the paper's mean cD is 1.53, 1.51, 1.51, and St 0.151, 0.150, 0.149.
local D, U = 1, 1
local resolution, stop = param("resolution", 16), param("stop", 140)
local levels = param("levels", math.max(1, math.floor(math.log(resolution, 2)) - 1))

domain { size = { 32 * D, 16 * D }, origin = { -8 * D, -8 * D }, cell = D / resolution,
  levels = levels }
fluid { viscosity = U * D / param("reynolds", 100) }
time { stop = stop, speed = U, mach = param("mach", 0.1 * math.sqrt(3)) } -- 0.1 cells a step

collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }

boundary { "bounce_back", on = { "xmin", "ymin", "ymax" }, velocity = { U, 0 } }
boundary { "convective", on = "xmax" }
boundary { "bounce_back", on = box { min = { 0, -D / 2 }, max = { D, D / 2 } }, name = "cylinder" }

-- A small eddy behind the cylinder breaks the symmetry, so that the shedding starts early.
initial { velocity = function(x, y)
  local swirl = U / D * math.exp(-((x - 2 * D) ^ 2 + y ^ 2) / D ^ 2)
  return U - swirl * y, swirl * (x - 2 * D)
end }

local indicators = {
  vorticity = { "vorticity", above = 0.5 * U / D },
  relative_vorticity = { "relative_vorticity", above = 0.2 },
  q_criterion = { "q_criterion", form = "ratio", above = 1, below = 1 },
}
local indicator = assert(indicators[param("indicator", "vorticity")],
  "indicator must be 'vorticity', 'relative_vorticity' or 'q_criterion'")
indicator.above = param("above", indicator.above)
-- D / 16 resolves the wake. Each finer level is for vorticity eight times as strong as the last.
local graded = indicator[1] == "vorticity" and param("graded", true)
for level = graded and math.min(2, levels - 1) or levels - 1, levels - 1 do
  refine { indicator[1], form = indicator.form, above = indicator.above, below = indicator.below,
    level = level }
  indicator.above = 8 * indicator.above
end
refine { near = "cylinder", distance = 8 * D / resolution }

measure { "force", on = "cylinder", speed = U, area = D, length = D, from = 0.6 * stop }
output { "png", field = "vorticity", range = { -2, 2 }, blocks = true }
