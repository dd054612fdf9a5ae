-- A decaying vortex in a refined region, against the exact solution (Fakhari & Lee 2014, IV A).
-- In 2D it is the Taylor-Green vortex; with dimension=3, the Arnold-Beltrami-Childress flow.
local dimension, levels = param("dimension", 2), param("levels", 2)
local resolution = param("resolution", 64)
local nu, k, sin, cos = 1 / param("reynolds", 20), 2 * math.pi, math.sin, math.cos
local lifetime = 1 / ((dimension == 2 and 2 or 1) * nu * k ^ 2)
local function vector(...) return { table.unpack({ ... }, 1, dimension) } end

domain { size = vector(1, 1, 1), cell = 1 / resolution, levels = levels,
  periodic = vector("x", "y", "z") }
lattice { block = math.max(4, resolution // 2 ^ (levels + 2)) }
fluid { viscosity = nu }
time { stop = lifetime, tau = param("tau", 0.74) } -- so the Mach number shrinks with the cell

collision { param("collision", "mrt") }
local scheme, interpolation = param("streaming", "compact"), param("interpolation", "biquadratic")
streaming { scheme, interpolation = scheme == "lax_wendroff" and interpolation or nil }

local regions = { -- the paper's, and one with corners
  half = box { min = vector(0, 0, 0), max = vector(0.5, 1, 1) },
  patch = box { min = vector(0.25, 0.5, 0.25), max = vector(0.75, 0.75, 0.5) },
}
refine { inside = assert(regions[param("region", "patch")], "region must be 'half' or 'patch'") }

-- At time zero: the velocity, the pressure, and the strain rates xx and xy.
local function exact(x, y, z)
  x, y = k * x, k * y
  if dimension == 2 then
    local u = { -cos(x) * sin(y), sin(x) * cos(y), 0 }
    return u, -(cos(2 * x) + cos(2 * y)) / 4, k * sin(x) * sin(y), 0
  end
  local u = { (sin(k * z) + cos(y)) / 2, (sin(x) + cos(k * z)) / 2, (sin(y) + cos(x)) / 2 }
  return u, 3 / 8 - (u[1] ^ 2 + u[2] ^ 2 + u[3] ^ 2) / 2, 0, k * (cos(x) - sin(y)) / 4
end

initial {
  velocity = function(...) return vector(table.unpack((exact(...)))) end,
  pressure = function(...) return (select(2, exact(...))) end,
}

measure { name = "error", function(run)
  local decay = math.exp(-run.time / lifetime)
  local function relative_l2(pair) -- of the two vectors that `pair` gives: computed, and exact
    local function squares(share)
      return run:integrate(function(c)
        local sum, got, wanted = 0, pair(c, exact(c.x, c.y, c.z))
        for i = 1, #got do sum = sum + (share * got[i] - decay * wanted[i]) ^ 2 end
        return sum
      end)
    end
    return math.sqrt(squares(1) / squares(0))
  end
  return {
    velocity = relative_l2(function(c, u) return { c.ux, c.uy, c.uz }, u end),
    strain = relative_l2(function(c, _, _, sxx, sxy) return { c.sxx, c.sxy }, { sxx, sxy } end),
  }
end }
output { "png", field = "pressure", blocks = true }
