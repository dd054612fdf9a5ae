-- Natural convection of air in a square or a cube with a hot and a cold wall (Feldhusen et al.
-- 2016, sections 3.3 and 3.4). At Ra 1e5 the Nusselt number is 4.5216 in the square (Hortmann et
-- al. 1990) and 4.3371 in the cube (Tric et al. 2000). The unit of speed is sqrt(g beta dT H).
local dimension, rayleigh, prandtl = param("dimension", 2), param("rayleigh", 1e5), 0.71
local resolution = param("resolution", dimension == 2 and 128 or 48)
local wall = param("wall", "bounce_back")
local viscosity = math.sqrt(prandtl / rayleigh)
local diffusivity = viscosity / prandtl
local function vector(...) return { table.unpack({ ... }, 1, dimension) } end

domain { size = vector(1, 1, 1), cell = 1 / resolution, levels = param("levels", 2) }
lattice { dimension == 2 and "D2Q9" or "D3Q19", block = param("block", 8) }
fluid { viscosity = viscosity }
heat { diffusivity = diffusivity, gravity = vector(0, -1, 0), expansion = 1 }
time { steady = param("steady", 1e-4), stop = param("stop", 2000),
  speed = 0.3, mach = param("mach", 0.1) }

collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }

boundary { wall, on = "xmin", temperature = 1, name = "hot" }
boundary { wall, on = "xmax", temperature = 0, name = "cold" }
boundary { wall, on = { table.unpack({ "ymin", "ymax", "zmin", "zmax" }, 1, 2 * dimension - 2) } }

refine { "scaled_gradient", field = "temperature", above = param("temperature_step", 0.02) }
refine { "scaled_gradient", field = "velocity", above = param("velocity_step", 0.025) }

measure { "heat", on = "hot", length = 1, difference = 1 }
measure { "heat", on = "cold", length = 1, difference = 1 }
measure { name = "midplane", function(run)
  local function at(x, y) return run:sample(table.unpack(vector(x, y, 0.5))) end
  local found, h = { u_max = 0, v_max = 0, nusselt = 0 }, 0.5 / resolution
  for i = 1, 1000 do
    local s = (i - 0.5) / 1000
    local u, v = at(0.5, s).ux, at(s, 0.5).uy
    if u > found.u_max then found.u_max, found.y_max = u, s end
    if v > found.v_max then found.v_max, found.x_max = v, s end
    -- The slope of the parabola through the hot wall and the first two cell centres.
    local slope = (9 * at(h, s).temperature - at(3 * h, s).temperature - 8) / (6 * h)
    found.nusselt = found.nusselt - slope / 1000
  end
  return found
end }
output { "png", field = "temperature", range = { 0, 1 }, blocks = true }
