-- A periodic flow that decays at a known rate: Taylor-Green's in 2D, Arnold-Beltrami-Childress' in
-- 3D, carried along by a uniform stream. `error` is the root mean square error in velocity.
local dimension, indicator = param("dimension", 2), param("indicator", "")
local U, drift, viscosity = param("amplitude", 1.0), param("drift", 0.0), param("viscosity", 1.0)
local sin, cos, L = math.sin, math.cos, 2 * math.pi

local function vector(x, y, z) return dimension == 2 and { x, y } or { x, y, z } end

local function vortex(x, y, z, t)
  if dimension == 2 then
    local size = U * math.exp(-2 * viscosity * t)
    return size * sin(x) * cos(y), -size * cos(x) * sin(y), 0
  end
  local size = U * math.exp(-viscosity * t)
  return size * (sin(z) + cos(y)), size * (sin(x) + cos(z)), size * (sin(y) + cos(x))
end

local function exact(x, y, z, t)
  local along_x, along_y, along_z = drift, drift / 2, dimension == 3 and drift / 4 or 0
  local u, v, w = vortex(x - along_x * t, y - along_y * t, z - along_z * t, t)
  return u + along_x, v + along_y, w + along_z
end

local function pressure(x, y, z)
  if dimension == 2 then return U ^ 2 * (cos(2 * x) + cos(2 * y)) / 4 end
  local u, v, w = vortex(x, y, z, 0)
  return -(u * u + v * v + w * w) / 2
end

local function velocity(x, y, z) return vector(exact(x, y, z, 0)) end
local function field(f) return dimension == 3 and f or function(x, y) return f(x, y, 0) end end

domain {
  size = vector(L, L, L), cell = L / param("cells", 32), levels = param("levels", 1),
  periodic = vector("x", "y", "z"),
}
lattice { param("lattice", "D2Q9"), block = 4 }
fluid { viscosity = viscosity }
time { stop = param("stop", 0.25), tau = param("tau", 0.8) }
collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }
initial { velocity = field(velocity), pressure = field(pressure) }

if indicator ~= "" then
  refine { indicator, above = 1.7, below = 1.6, every = 0.02 }
else
  local low, high = vector(0.3 * L, 0.3 * L, 0.3 * L), vector(0.45 * L, 0.7 * L, 0.45 * L)
  refine { inside = box { min = low, max = high } }
end

measure {
  name = "check",
  function(run)
    local square = run:integrate(function(c)
      local u, v, w = exact(c.x, c.y, c.z, run.time)
      return (c.ux - u) ^ 2 + (c.uy - v) ^ 2 + (c.uz - w) ^ 2
    end)
    return { error = math.sqrt(square / L ^ dimension) }
  end,
}
