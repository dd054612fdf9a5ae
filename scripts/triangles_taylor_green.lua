-- The decaying Taylor-Green vortex on periodic triangles, against the exact solution.
local k, viscosity = 2 * math.pi, 1 / param("reynolds", 100)
local rate = 2 * viscosity * k * k

domain { mesh = param("mesh", "meshes/periodic_square.msh"), periodic = { "x", "y" } }
fluid { viscosity = viscosity }
time { stop = math.log(2) / rate, speed = 1, mach = param("mach", 0.1) }

collision { param("collision", "bgk") }

local function velocity(x, y)
  return -math.cos(k * x) * math.sin(k * y), math.sin(k * x) * math.cos(k * y)
end
local function pressure(x, y) return -(math.cos(2 * k * x) + math.cos(2 * k * y)) / 4 end
initial { velocity = velocity, pressure = pressure }

measure { name = "exact", function(run)
  local decay = math.exp(-rate * run.time)
  local wrong = run:integrate(function(c)
    local u, v = velocity(c.x, c.y)
    return (c.ux / decay - u) ^ 2 + (c.uy / decay - v) ^ 2
  end)
  return { error = math.sqrt(2 * wrong) } -- the mean of u^2 + v^2 is 1/2
end }
output { "png", field = "vorticity" }
