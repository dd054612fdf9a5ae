-- A hot cylinder that spins in a stream (Feldhusen et al. 2016, section 3.2), in units of its
-- radius and of the stream's speed. `spin` is the speed of its surface. `room` widens the paper's
-- box: in open fluid at Re 100, mean cD and cL are 1.277 and -1.220 (Stojkovic et al. 2002).
local reynolds, prandtl, spin = param("reynolds", 200), 0.5, param("spin", 0.5)
local room, stop = param("room", 1), param("stop", 24)
local viscosity = 2 / reynolds

domain { origin = { -6 * room, -8 * room }, size = { 22 * room, 16 * room },
  cell = 2 / param("resolution", 32), levels = param("levels", 3) }
lattice { "D2Q9", block = param("block", 8) }
fluid { viscosity = viscosity }
heat { diffusivity = viscosity / prandtl }
time { stop = stop, speed = 2, mach = param("mach", 0.1732) }

collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }

boundary { "equilibrium", on = "xmin", velocity = { 1, 0 }, temperature = 0 }
boundary(room == 1 and { "outlet", on = "xmax", scheme = "zero_gradient" }
  or { "absorbing", on = "xmax" })
boundary { "slip", on = { "ymin", "ymax" } }
boundary { param("wall", "bouzidi"), on = circle { center = { 0, 0 }, radius = 1 },
  name = "cylinder", angular_velocity = spin, temperature = 1 }
initial { velocity = { 1, 0 }, temperature = 0 }

refine { near = "cylinder", distance = 0.5 }
refine { "scaled_gradient", field = "temperature", above = param("temperature_step", 0.05) }
refine { "scaled_gradient", field = "velocity", above = param("velocity_step", 0.1) }

measure { "force", on = "cylinder", speed = 1, area = 2, length = 2,
  from = param("from", stop / 2) }
measure { "heat", on = "cylinder", length = 2, difference = 1 }
measure { "line", name = "wake", start = { 1, 0 }, finish = { 5, 0 }, points = 81, every = 2 }
output { "png", field = "temperature", range = { 0, 1 }, blocks = true }
