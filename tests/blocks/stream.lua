-- An oblique uniform stream through an L-shaped patch, on sizes that leave blocks of odd size.
local flat = param("dimension", 2) == 2
local function point(x, y, z) return flat and { x, y } or { x, y, z } end
local U, ripple = { 0.8, 0.5, 0.3 }, param("ripple", 0.0)

domain { size = point(23, 21, 9), cell = 1 / 2 ^ (param("levels", 3) - 1),
    levels = param("levels", 3),
         periodic = point("x", "y", "z") }
lattice { block = 6, precision = param("precision", "double") }
local tau = param("tau", 0.6)
fluid { viscosity = (tau - 0.5) / 3 * 10 / 2 ^ (param("levels", 3) - 1) } -- a lattice speed of 0.1
time { steps = param("steps", 40), tau = tau }
collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }
heat { diffusivity = 0.2, reference = 0 }
initial { temperature = 3, velocity = ripple == 0 and point(table.unpack(U))
    or function(x, y) return U[1] + ripple * math.sin(7 * x * y),
        U[2] + ripple * math.cos(5 * x * y) end }
refine { inside = union { box { min = point(7, 7, 1), max = point(16, 9, 2) },
                          box { min = point(7, 7, 1), max = point(9, 15, 2) } } }

measure { name = "check", function(run)
    local worst, spin = 0, 0
    run:integrate(function(c)
        worst = math.max(worst, math.abs(c.ux - U[1]), math.abs(c.uy - U[2]),
            math.abs(c.temperature - 3))
        spin = math.max(spin, math.abs(c.vorticity))
        return 0
    end)
    return { departure = worst, vorticity = spin }
end }
