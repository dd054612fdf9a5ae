-- Steady flow past a sphere at Re = 100, in the domain of Qi et al. (2016, section 4.3).
-- Fornberg (1988) gives cD = 1.0852 and a wake of 0.8735 D.
-- `file` is an STL of a sphere of radius 1.
local D, U = 1, 1
local resolution, file = param("resolution", 32), param("file", "")
local levels = math.floor(math.log(resolution, 2) + 0.5) + 1

domain { size = { 64, 30, 30 }, origin = { -15, -15, -15 }, cell = D / resolution, levels = levels }
lattice { param("lattice", "D3Q19"), block = param("block", 8),
    precision = param("precision", "double") }
fluid { viscosity = U * D / param("reynolds", 100) }
time { stop = param("stop", 18.0), speed = U, mach = 0.17 }

collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }

local body = file == "" and sphere { center = { 0, 0, 0 }, radius = D / 2 }
    or stl { file = file, scale = D / 2 }
initial { velocity = { U, 0, 0 } }
boundary { "bounce_back", on = "xmin", velocity = { U, 0, 0 } }
boundary { "outlet", on = "xmax" }
boundary { "slip", on = { "ymin", "ymax", "zmin", "zmax" } }
boundary { "bouzidi", on = body, name = "sphere" }

refine { near = "sphere", distance = D / 16 }
refine { inside = cylinder { from = { 0, 0, 0 }, to = { 1.5 * D, 0, 0 }, radius = 0.7 * D },
    level = levels - 2 }

measure { "force", on = "sphere", speed = U, area = math.pi * D ^ 2 / 4, length = D, from = 15 }
-- The wake ends where the flow on the axis turns forward.
measure { name = "sphere", function(run)
    local back, forth = 0.6 * D, 3 * D
    for _ = 1, 30 do
        local x = (back + forth) / 2
        if run:sample(x, 0, 0).ux < 0 then back = x else forth = x end
    end
    return { wake = back / D - 0.5 }
end }
output { "png", field = "ux", blocks = true,
    window = { min = { -2, -1.5, -1 }, max = { 5, 1.5, 1 } } }
