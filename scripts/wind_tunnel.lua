-- Any STL body in a stream along x: whorl run wind_tunnel.lua file=BODY.stl
-- Lengths are the file's. Re, the resolution and the times refer to the body's largest extent, L.
local file = param("file", "")
local Re, U = param("Re", 1000.0), param("speed", 1.0)
local resolution, levels = param("resolution", 40), param("levels", 4)
local passes = param("passes", 6.0) -- how often the stream passes L

-- Yaw about z, then pitch about y, as one rotation: the product of their quaternions.
local yaw, pitch = math.rad(param("yaw", 0.0)) / 2, math.rad(param("pitch", 0.0)) / 2
local sy, cy, sp, cp = math.sin(yaw), math.cos(yaw), math.sin(pitch), math.cos(pitch)
local turn = { { sp * sy, sp * cy, cp * sy }, 2 * math.deg(math.acos(cp * cy)) }

local body = file == "" and sphere { center = { 0, 0, 0 }, radius = 0.5 }
  or stl { file = file, rotate = turn }
local low, high = body:bounds()
local L = math.max(high[1] - low[1], high[2] - low[2], high[3] - low[3])

-- At least 3 L ahead of the body and beside it, and 5 L behind, in whole coarsest cells.
local cell = L / resolution
local coarse = cell * 2 ^ (levels - 1)
local origin, size, view = {}, {}, { min = {}, max = {} }
for a = 1, 3 do
  local middle = (low[a] + high[a]) / 2
  local half = math.ceil(((high[a] - low[a]) / 2 + 3 * L) / coarse) * coarse
  origin[a], size[a] = middle - half, 2 * half
  view.min[a], view.max[a] = middle - L, middle + (a == 1 and 3 or 1) * L
end
size[1] = size[1] + math.ceil(2 * L / coarse) * coarse

domain { origin = origin, size = size, cell = cell, levels = levels }
fluid { viscosity = U * L / Re, density = param("density", 1.0) }
time { stop = passes * L / U, speed = 1.5 * U, mach = 0.2 }
lattice { "D3Q27", precision = "single", block = 8 }
collision { param("collision", "cumulant"), smagorinsky = param("smagorinsky", 0.12) }

initial { velocity = { U, 0, 0 } }
boundary { "equilibrium", on = { "xmin", "ymin", "ymax", "zmin", "zmax" }, velocity = { U, 0, 0 } }
boundary { "absorbing", on = "xmax" }
boundary { "bouzidi", on = body, name = "body" }

refine { near = "body", distance = 3 * cell }
refine { "vorticity", above = 12 * U / L }
refine { "vorticity", above = 4 * U / L, level = math.max(levels - 2, 0) }

local settled = passes / 2 * L / U
measure { "force", on = "body", speed = U, area = param("area", L * L), length = L, from = settled }
for _, axis in ipairs { "y", "z" } do
  output { "png", name = "speed_" .. axis, field = "speed", range = { 0, 1.5 * U }, blocks = true,
    slice = axis, window = view, every = L / U }
end
output { "surface" }
output { "vtk" }
