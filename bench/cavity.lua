-- A uniform lid-driven cavity, for timing.
local n, dimension = param("n", 160), param("dimension", 3)
local flat = dimension == 2

domain { size = flat and { 1, 1 } or { 1, 1, 1 }, cell = 1 / n }
lattice {
    param("lattice", flat and "D2Q9" or "D3Q19"),
    precision = param("precision", "double"),
}
fluid { viscosity = 1 / n }
time { steps = param("steps", 40), speed = 1 }
collision { param("collision", "bgk") }

boundary { "bounce_back", on = "ymax", velocity = flat and { 1, 0 } or { 1, 0, 0 } }
boundary { "bounce_back", on = { "xmin", "xmax", "ymin" } }
if not flat then
    boundary { "bounce_back", on = { "zmin", "zmax" } }
end

if param("heat", false) then
    heat { diffusivity = 1 / n, gravity = flat and { 0, -1 } or { 0, -1, 0 }, expansion = 0.1 }
    initial { temperature = 1 }
end
