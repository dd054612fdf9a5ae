-- A warm blob rises in a closed adiabatic box, mirror-symmetric about x = 1/2, while the mesh
-- follows.
local flat = param("dimension", 2) == 2
local function point(x, y, z) return flat and { x, y } or { x, y, z } end
local n, levels = param("n", 21), param("levels", 3)

domain { size = point(1, 1, 12 / n), cell = 1 / n / 2 ^ (levels - 1), levels = levels }
lattice { block = 6 }
fluid { viscosity = 0.004 }
time { steps = param("steps", 1200), speed = 0.5 }
streaming { param("streaming", "compact") }
heat { diffusivity = 0.004, gravity = point(0, -1, 0), expansion = 1, reference = 0 }
initial { temperature = function(x, y)
    return math.exp(-((x - 0.5) ^ 2 + (y - 0.22) ^ 2) / 0.01) end,
          pressure = function(x, y) return 0.01 * x * (1 - x) * y end }
boundary { "bounce_back", on = flat and { "xmin", "xmax", "ymin", "ymax" }
    or { "xmin", "xmax", "ymin", "ymax", "zmin", "zmax" } }
refine { "vorticity", above = param("above", 1.5), below = 1.2, every = param("every", 0.02) }

measure { name = "check", every = param("sample", 0.02), function(run)
    local mass, warmth, cells, skew, lean = run:integrate(function(c)
        return c.pressure, c.temperature, 2 ^ (c.level * (flat and 2 or 3)), c.level * (c.x - 0.5),
            c.ux
    end)
    return { mass = mass, heat = warmth, cells = cells, skew = skew, lean = lean }
end }
