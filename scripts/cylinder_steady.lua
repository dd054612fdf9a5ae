-- Steady flow past a cylinder in a channel, Re = 20 (Schäfer & Turek 1996, case 2D-1).
-- Nabh (1998) gives cD = 5.57953523, cL = 0.010618948 and a pressure difference of 0.11752017.
local H, D, U = 0.41, 0.1, 0.2

domain { size = { 2.2, H }, cell = D / param("resolution", 40), levels = param("levels", 3) }
fluid { viscosity = 1e-3, density = 1 }
time { stop = param("stop", 16.0), speed = 1.5 * U }

collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }

local function inflow(_, y) return 6 * U * y * (H - y) / H ^ 2, 0 end
initial { velocity = inflow, pressure = function(x) return 12e-3 * U / H ^ 2 * (2.2 - x) end }
boundary { "bounce_back", on = "xmin", velocity = inflow }
boundary { "outlet", on = "xmax", pressure = 0 }
boundary { "bounce_back", on = { "ymin", "ymax" } }
boundary { "bouzidi", on = circle { center = { 0.2, 0.2 }, radius = D / 2 }, name = "cylinder" }

refine { near = "cylinder", distance = D / 4 }
refine { inside = box { min = { 0, 0 }, max = { 0.45, H } },
    level = math.max(0, param("levels", 3) - 2) }

-- Sound from the start rings for long in this channel, so take the means over its last periods.
measure { "force", on = "cylinder", speed = U, area = D, length = D, from = 10 }
measure { name = "cylinder", function(run)
    return { dp = run:sample(0.15, 0.2).pressure - run:sample(0.25, 0.2).pressure }
end }
output { "png", field = "pressure", blocks = true }
