-- A periodic stream through a refined box half as wide as the domain, or with `adaptive=true` a
-- vortex that the mesh follows; for timing. With levels=1 the grid is uniform.
local n, dimension, levels = param("n", 64), param("dimension", 3), param("levels", 2)
local function vector(...) return { table.unpack({ ... }, 1, dimension) } end

domain { size = vector(1, 1, 1), cell = 1 / n / 2 ^ (levels - 1), levels = levels,
    periodic = vector("x", "y", "z") }
lattice { precision = param("precision", "double") }
fluid { viscosity = 0.1 / n }
time { steps = param("steps", 40), speed = 1 }
collision { param("collision", "bgk") }

if param("adaptive", false) then
    initial { velocity = function(x, y)
        local swirl = 4 * math.exp(-((x - 0.4) ^ 2 + (y - 0.5) ^ 2) / 0.02)
        return table.unpack(vector(0.6 - swirl * (y - 0.5), swirl * (x - 0.4), 0))
    end }
    refine { "vorticity", above = 0.5 }
else
    initial { velocity = vector(1, 0, 0) }
    refine { inside = box { min = vector(0.25, 0.25, 0.25), max = vector(0.75, 0.75, 0.75) } }
end
