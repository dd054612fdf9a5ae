-- Eddies that drift past a body, on a mesh that follows them. The seed draws the sizes, the sides
-- and the schemes.
math.randomseed(param("seed", 1))
local flat, coupling = param("dimension", 2) == 2, param("streaming", "compact")
local function point(x, y, z) return flat and { x, y } or { x, y, z } end
local function either(...) return (select(math.random(select("#", ...)), ...)) end

local block, levels = either(6, 8), flat and math.random(3, 4) or 2
local size, periodic, sides = {}, { "x" }, {}
for a, roots in ipairs(point(math.random(7, 9), math.random(2, flat and 6 or 4), either(1, 2))) do
    local axis = ("xyz"):sub(a, a)
    size[a] = roots * block - math.random(0, block == 8 and roots or 0)
    -- An odd length takes an odd number of roots, and one more would make them too thin to share.
    if roots % 2 == 0 then size[a] = size[a] + size[a] % 2 end
    if a > 1 and either(true, true, false) then
        periodic[#periodic + 1] = axis
    elseif a > 1 then
        table.move({ axis .. "min", axis .. "max" }, 1, 2, #sides + 1, sides)
    end
end

domain { size = size, cell = 1 / 2 ^ (levels - 1), levels = levels, periodic = periodic }
lattice { block = block, precision = either("double", "single") }
fluid { viscosity = 0.05, acceleration = either(point(0, 0, 0), function(_, y)
    return table.unpack(point(1e-3 * math.sin(2 * math.pi * y / size[2]), 0, 0))
end) }
if either(true, false) then heat { diffusivity = 0.05 } end
time { stop = 1e3, speed = 2, mach = 0.3 }
collision { "mrt" }
streaming { coupling, scaling = coupling == "compact" and either("acoustic", "diffusive") or nil }

if #sides > 0 then boundary { "slip", on = sides } end
boundary { either("bouzidi", "extrapolation"), name = "body", on = (flat and circle or sphere) {
    center = point(0.7 * size[1], 0.4 * size[2], 3), radius = 1.7 } }
initial { velocity = function(x, y)
    local u, v = 1, 0
    for k = 1, 2 do
        local dx, dy = x - 0.25 * k * size[1], y - size[2] * k / 3
        local swirl = 0.6 * math.exp(-(dx ^ 2 + dy ^ 2) / 4)
        u, v = u - swirl * dy, v + swirl * dx
    end
    return table.unpack(point(u, v, 0))
end }
refine { "vorticity", above = 0.5, every = 0.5 }
measure { "force", on = "body" }
