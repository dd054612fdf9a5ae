-- A lid-driven cavity at Re 100. With levels=2 only one end of the lid is refined.
local n = param("n", 16)

domain { size = { 1, 1 }, cell = 1 / n, levels = param("levels", 1) }
lattice { block = 8 }
fluid { viscosity = 0.01 }
time { stop = param("stop", 20), speed = 1 }
streaming { param("streaming", "compact") }

local wall = param("wall", "bounce_back")
boundary { wall, on = "ymax", velocity = { 1, 0 } }
boundary { wall, on = { "xmin", "xmax", "ymin" },
    velocity = param("explicit", false) and { 0, 0 } or nil }
refine { inside = box { min = { 0.8, 0.8 }, max = { 1, 1 } } }

measure { name = "check", every = 1, function(run)
    local least = 0
    for i = 1, 199 do least = math.min(least, run:sample(0.5, i / 200).ux) end
    return { u_min = least, mass = run:integrate(function(c) return c.pressure end) }
end }
