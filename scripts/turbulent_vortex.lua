-- The Taylor-Green vortex at Re = 1600 breaks down into turbulence. A spectral solution has its
-- peak of dissipation, 0.012858, at t = 8.97 (Wang et al. 2013). The flow keeps three mirror
-- planes, so `octant=true` computes an eighth of the box, at the same resolution.
local n, octant = param("resolution", 128), param("octant", false)
local L = (octant and 1 or 2) * math.pi
local sin, cos = math.sin, math.cos

domain { size = { L, L, L }, cell = 2 * math.pi / n,
    periodic = not octant and { "x", "y", "z" } or nil }
lattice { param("lattice", "D3Q19"), precision = param("precision", "single") }
fluid { viscosity = 1 / 1600 }
time { stop = param("stop", 10.0), speed = 1, mach = param("mach", 0.17) }
collision { param("collision", "bgk") }

if octant then
    boundary { "slip", on = { "xmin", "xmax", "ymin", "ymax", "zmin", "zmax" } }
end
initial {
    velocity = function(x, y, z) return sin(x) * cos(y) * cos(z), -cos(x) * sin(y) * cos(z), 0 end,
    pressure = function(x, y, z) return (cos(2 * x) + cos(2 * y)) * (cos(2 * z) + 2) / 16 end,
}

measure { name = "mean", every = param("every", 0.5), function(run)
    local energy = run:integrate(function(c) return (c.ux ^ 2 + c.uy ^ 2 + c.uz ^ 2) / 2 end)
    return { energy = energy / L ^ 3 }
end }
output { "png", field = "vorticity", slice = { x = 0.05 } }
