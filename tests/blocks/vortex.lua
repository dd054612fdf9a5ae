-- Decaying flows with exact solutions, through a refined patch with corners: the Taylor-Green
-- vortex in 2D and a Beltrami (ABC) flow in 3D. With tau fixed, the Mach number falls with the
-- cell.
local n, levels, dimension = param("n", 16), param("levels", 2), param("dimension", 2)
local L, U, nu = 2 * math.pi, param("speed", 0.01), 0.01
local flat, sin, cos = dimension == 2, math.sin, math.cos
local function point(x, y, z) return flat and { x, y } or { x, y, z } end
local function optional(name) return param(name, "") ~= "" and param(name, "") or nil end

domain { size = point(L, L, L), cell = L / n / 2 ^ (levels - 1), levels = levels,
         periodic = point("x", "y", "z") }
lattice { param("lattice", flat and "D2Q9" or "D3Q19"),
    block = math.max(4, n // param("roots", 4) // 2 * 2),
          equilibrium = param("equilibrium", "incompressible") }
fluid { viscosity = nu }
time { stop = param("stop", 25), tau = param("tau", 0.74) }
collision { param("collision", "mrt") }
streaming { param("streaming", "compact"), scaling = optional("scaling"),
            stencil = optional("stencil"), interpolation = optional("interpolation"),
            explosion = optional("explosion") }
refine { inside = box { min = point(0.3 * L, 0.3 * L, 0.3 * L),
    max = point(0.7 * L, 0.45 * L, 0.45 * L) } }

-- Velocity, pressure, and the strain rates xx and xy.
local function exact(x, y, z, t)
    local a = U * math.exp(-(flat and 2 or 1) * nu * t)
    if flat then
        return { -a * cos(x) * sin(y), a * sin(x) * cos(y) },
            -a * a / 4 * (cos(2 * x) + cos(2 * y)), a * sin(x) * sin(y), 0
    end
    local u = { a * (sin(z) + cos(y)), a * (sin(x) + cos(z)), a * (sin(y) + cos(x)) }
    return u, (3 * a * a - u[1] ^ 2 - u[2] ^ 2 - u[3] ^ 2) / 2, 0, a * (cos(x) - sin(y)) / 2
end

local function at_start(which)
    if flat then return function(x, y) return (select(which, exact(x, y, 0, 0))) end end
    return function(x, y, z) return (select(which, exact(x, y, z, 0))) end
end
initial { velocity = at_start(1), pressure = at_start(2) }

measure { name = "check", function(run)
    local du, uu, ds, ss = run:integrate(function(c)
        local u, _, sxx, sxy = exact(c.x, c.y, c.z, run.time)
        return (c.ux - u[1]) ^ 2 + (c.uy - u[2]) ^ 2, u[1] ^ 2 + u[2] ^ 2,
            (c.sxx - sxx) ^ 2 + (c.sxy - sxy) ^ 2, sxx ^ 2 + sxy ^ 2
    end)
    return { velocity = math.sqrt(du / uu), strain = math.sqrt(ds / ss) }
end }
