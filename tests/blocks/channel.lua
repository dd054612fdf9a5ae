-- Poiseuille flow with level interfaces that meet the walls, and the inlet, outlet or periodic
-- sides.
local driven, n, levels = param("driven", false), param("n", 16), param("levels", 2)
local L, nu = 2, 0.1
local function profile(_, y) return 4 * y * (1 - y), 0 end

domain { size = { L, 1 }, cell = 1 / n / 2 ^ (levels - 1), levels = levels,
    periodic = driven and { "x" } or nil }
lattice { block = math.max(4, n // 4) }
fluid { viscosity = nu, acceleration = driven and { 8 * nu, 0 } or nil }
time { stop = 5, step = 0.08 / nu / n ^ 2 / 2 ^ (levels - 1) }
collision { "trt" }
streaming { param("streaming", "compact") }
initial { velocity = profile, pressure = function(x) return driven and 0 or 8 * nu * (L - x) end }
boundary { "bounce_back", on = { "ymin", "ymax" }, name = "walls" }
if not driven then
    boundary { "bounce_back", on = "xmin", velocity = profile }
    boundary { "outlet", on = "xmax" }
end
refine { inside = union { box { min = { 0, 0 }, max = { 0.4, 0.4 } },
    box { min = { 1.6, 0.6 }, max = { 2, 1 } } } }

measure { "force", on = "walls", name = "check" }
measure { name = "check", function(run)
    local wrong, whole = run:integrate(function(c)
        return (c.ux - profile(c.x, c.y)) ^ 2 + c.uy ^ 2, profile(c.x, c.y) ^ 2
    end)
    return { error = math.sqrt(wrong / whole) }
end }
