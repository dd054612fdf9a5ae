-- A periodic flow that decays at a known rate: Taylor-Green's in 2D, Arnold-Beltrami-Childress' in
-- 3D. With `uniform`, a steady oblique stream instead. `error` is the relative L2 error in velocity.
local dimension, levels = param("dimension", 2), param("levels", 1)
local uniform, indicator = param("uniform", false), param("indicator", "")
local sin, cos, L, U = math.sin, math.cos, 2 * math.pi, 1

local function vector(x, y, z) return dimension == 2 and { x, y } or { x, y, z } end

local function exact(x, y, z, t)
  if uniform then return U, U / 2, dimension == 3 and U / 4 or 0 end
  if dimension == 2 then
    local size = U * math.exp(-2 * t)
    return size * sin(x) * cos(y), -size * cos(x) * sin(y), 0
  end
  local size = U * math.exp(-t)
  return size * (sin(z) + cos(y)), size * (sin(x) + cos(z)), size * (sin(y) + cos(x))
end

local function pressure(x, y, z)
  if uniform then return 0 end
  if dimension == 2 then return U ^ 2 * (cos(2 * x) + cos(2 * y)) / 4 end
  local u, v, w = exact(x, y, z, 0)
  return -(u * u + v * v + w * w) / 2
end

local function velocity(x, y, z) return vector(exact(x, y, z, 0)) end
local function field(f) return dimension == 3 and f or function(x, y) return f(x, y, 0) end end

domain {
  size = vector(L, L, L), cell = L / param("cells", 32), levels = levels,
  periodic = vector("x", "y", "z"),
}
lattice { param("lattice", "D2Q9"), block = 4, precision = param("precision", "double") }
fluid { viscosity = 1 }
time { stop = param("stop", 0.25), tau = param("tau", 0.8) }
collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }
initial { velocity = field(velocity), pressure = field(pressure) }

if indicator ~= "" then
  refine { indicator, above = param("above", 1.5), every = 0.02 }
else
  refine { inside = box { min = vector(0.3 * L, 0.3 * L, 0.3 * L), max = vector(L / 2, 0.7 * L, L / 2) } }
end

measure {
  name = "check",
  function(run)
    local wrong, right = run:integrate(function(c)
      local u, v, w = exact(c.x, c.y, c.z, run.time)
      return (c.ux - u) ^ 2 + (c.uy - v) ^ 2 + (c.uz - w) ^ 2, u * u + v * v + w * w
    end)
    return { error = math.sqrt(wrong / right) }
  end,
}
