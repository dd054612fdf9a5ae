-- Vortex shedding behind a cylinder in a channel, Re = 100 (Schäfer & Turek 1996, case 2D-2).
local H, D, U, levels = 0.41, 0.1, 1.0, param("levels", 3)

domain { size = { 2.2, H }, cell = D / param("resolution", 40), levels = levels }
lattice { precision = param("precision", "double") }
fluid { viscosity = 1e-3, density = 1 }
time { stop = param("stop", 6.0), speed = 1.5 * U, mach = param("mach", 0.1) }

collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }

local function inflow(_, y) return 6 * U * y * (H - y) / H ^ 2, 0 end
initial { velocity = inflow }
boundary { "bounce_back", on = "xmin", velocity = inflow }
boundary { "outlet", on = "xmax", pressure = 0 }
boundary { "bounce_back", on = { "ymin", "ymax" } }
boundary { "bouzidi", on = circle { center = { 0.2, 0.2 }, radius = D / 2 }, name = "cylinder" }

refine { near = "cylinder", distance = D / 10 }
refine { "vorticity", above = 9 * U / D, below = 8 * U / D }
refine { "vorticity", above = 4 * U / D, below = 3.5 * U / D, level = math.max(levels - 2, 0) }

measure { "force", on = "cylinder", speed = U, area = D, length = D, from = 5 }
output { "png", field = "vorticity", every = 0.2, blocks = param("blocks", false) }
