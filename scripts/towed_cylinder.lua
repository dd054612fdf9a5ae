-- A cylinder towed through still fluid. With `towed=false` it stands still and the fluid streams
-- past. The box is periodic, so the two differ by the observer's speed alone, and the drag must be
-- the same.
local towed, stop = param("towed", true), param("stop", 8)
local D, U = 1, 1

domain { size = { 24 * D, 12 * D }, cell = D / param("resolution", 24), levels = param("levels", 3),
  periodic = { "x", "y" } }
lattice { "D2Q9", block = param("block", 8) }
fluid { viscosity = U * D / param("reynolds", 40) }
time { stop = stop, speed = U, mach = param("mach", 0.1) }

collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }

boundary { param("wall", "bouzidi"), on = circle { center = { 14 * D, 6 * D }, radius = D / 2 },
  name = "cylinder", displacement = towed and function(t) return -U * t, 0 end or nil }
initial { velocity = { towed and 0 or U, 0 } }

refine { near = "cylinder", distance = D / 2 }
refine { "vorticity", above = U / D }

measure { "force", on = "cylinder", speed = U, area = D, length = D, from = stop / 2 }
output { "png", field = "vorticity", range = { -3, 3 }, blocks = true }
