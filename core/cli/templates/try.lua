-- Tries my_plugin on steady flow past a cylinder at Re = 20 (Schäfer & Turek 1996, case 2D-1).
-- As the resolution grows, cd should approach 5.58.
--     whorl run try.lua --plugin-path build
local usual =
    { collision = "mrt", streaming = "compact", boundary = "bouzidi", indicator = "vorticity" }
local H, D, U = 0.41, 0.1, 0.2

domain { size = { 2.2, H }, cell = D / param("resolution", 20), levels = 2 }
fluid { viscosity = 1e-3 }
time { stop = param("stop", 15), speed = 1.5 * U }

collision { param("collision", usual.collision) }
streaming { param("streaming", usual.streaming) }

local function inflow(_, y) return 6 * U * y * (H - y) / H ^ 2, 0 end
local body = circle { center = { 0.2, 0.2 }, radius = D / 2 }
initial { velocity = inflow }
boundary { "bounce_back", on = "xmin", velocity = inflow }
boundary { "outlet", on = "xmax" }
boundary { "bounce_back", on = { "ymin", "ymax" } }
boundary { param("boundary", usual.boundary), on = body, name = "cylinder" }

refine { near = "cylinder", distance = D / 2 }
refine { param("indicator", usual.indicator), above = 2 * U / D }

measure { "force", on = "cylinder", speed = U, area = D }
output { "png", field = "speed", blocks = true }
