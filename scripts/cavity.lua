-- The lid-driven square or cube. At Re 1000 the centre lines' extrema are -0.38857, 0.37694 and
-- -0.52708 (Botella & Peyret 1998); in the cube they are -0.28038, 0.24665 and -0.43502
-- (Albensoeder & Kuhlmann 2005).
local dimension, reynolds = param("dimension", 2), param("reynolds", 1000)
local resolution = param("resolution", dimension == 2 and 256 or 96)
local levels = param("levels", dimension == 2 and 3 or 2)
local function vector(...) return { table.unpack({ ... }, 1, dimension) } end

domain { size = vector(1, 1, 1), cell = 1 / resolution, levels = levels }
lattice { block = levels > 1 and param("block", dimension == 2 and 16 or 8) or nil }
fluid { viscosity = 1 / reynolds }
time { stop = param("stop", 50), speed = 1, mach = param("mach", 0.1 * math.sqrt(3)) }

collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }

local walls = { "xmin", "xmax", "ymin", "zmin", "zmax" }
boundary { "bounce_back", on = "ymax", velocity = vector(1, 0, 0), name = "lid" }
boundary { "bounce_back", on = { table.unpack(walls, 1, 2 * dimension - 1) }, name = "walls" }

-- The three indicators of Fakhari & Lee 2014 (eqs. 16 to 18), with their thresholds.
local indicators = {
  vorticity = { "vorticity", above = 2 },
  relative_vorticity = { "relative_vorticity", above = 0.2 },
  q_criterion = { "q_criterion", form = "ratio", above = 1, below = 1 },
}
local indicator = assert(indicators[param("indicator", "vorticity")],
  "indicator must be 'vorticity', 'relative_vorticity' or 'q_criterion'")
indicator.above = param("above", indicator.above)
refine(indicator)

measure { "line", name = "vertical", start = vector(0.5, 0, 0.5), finish = vector(0.5, 1, 0.5) }
measure { "line", name = "horizontal", start = vector(0, 0.5, 0.5), finish = vector(1, 0.5, 0.5) }
measure { name = "extrema", function(run)
  local u_min, v_max, v_min = 0, 0, 0
  for i = 1, 999 do
    local u = run:sample(table.unpack(vector(0.5, i / 1000, 0.5))).ux
    local v = run:sample(table.unpack(vector(i / 1000, 0.5, 0.5))).uy
    u_min, v_max, v_min = math.min(u_min, u), math.max(v_max, v), math.min(v_min, v)
  end
  return { u_min = u_min, v_max = v_max, v_min = v_min }
end }
output { "png", field = "vorticity", range = { -5, 5 }, blocks = true }
output { "vtk" }
