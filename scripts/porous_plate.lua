-- Couette flow between porous plates (Feldhusen et al. 2016, section 3.1). Fluid is blown in
-- through the cold lower plate and drawn out through the hot upper one, which slides. The solution
-- is exact.
local reynolds, prandtl, rayleigh = param("reynolds", 10), 0.71, 100
local levels, wall = param("levels", 3), param("wall", "extrapolation")
local H, U, viscosity = 32, 0.1, 0.1 -- the paper's numbers, on a coarsest cell of 1
local V, diffusivity = reynolds * viscosity / H, viscosity / prandtl

domain { size = { 4, H }, cell = 2 ^ (1 - levels), levels = levels, periodic = { "x" } }
lattice { "D2Q9", block = 4, equilibrium = param("equilibrium", "guo") }
fluid { viscosity = viscosity }
heat { diffusivity = diffusivity, lattice = param("heat_lattice", "D2Q5"),
  gravity = { 0, -1 }, expansion = rayleigh * viscosity * diffusivity / H ^ 3 }
-- The start dies away at least as fast as exp(-t / settling).
local settling = H ^ 2 / viscosity / (math.pi ^ 2 + reynolds ^ 2 / 6)
time { stop = 12 * settling, tau = param("tau", 0.8) }

collision { param("collision", "mrt") }
streaming { param("streaming", "volumetric") }

boundary { wall, on = "ymin", velocity = { 0, V }, temperature = 0 }
boundary { wall, on = "ymax", velocity = { U, V }, temperature = 1 }
initial { velocity = { 0, V }, temperature = 0 }

refine { near = "ymin", distance = H / 8 }
refine { near = "ymax", distance = H / 8 }

local function profile(peclet, y) return (math.exp(peclet * y / H) - 1) / (math.exp(peclet) - 1) end
local function relative_error(run, field, scale, peclet)
  local function exact(c) return scale * profile(peclet, c.y) end
  return math.sqrt(run:integrate(function(c) return (c[field] - exact(c)) ^ 2 end)
    / run:integrate(function(c) return exact(c) ^ 2 end))
end

measure { name = "error", function(run)
  return { velocity = relative_error(run, "ux", U, reynolds),
    temperature = relative_error(run, "temperature", 1, reynolds * prandtl) }
end }
measure { "line", name = "profile", start = { 2, 0 }, finish = { 2, H }, points = 33 }
