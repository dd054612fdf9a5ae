-- Flow between a turning inner cylinder and a resting outer one, against the exact solution.
local inner, outer, spin, viscosity = 0.5, 1, 2, 0.05

domain { mesh = param("mesh", "meshes/annulus.msh") }
fluid { viscosity = viscosity }
time { stop = param("stop", 2.5), speed = spin * inner, mach = param("mach", 0.05) }

collision { param("collision", "bgk") }

boundary { "bounce_back", on = "inner", angular_velocity = spin }
boundary { "bounce_back", on = "outer" }

-- u_theta = A r + B / r, and dp/dr = u_theta^2 / r
local B = spin * inner ^ 2 * outer ^ 2 / (outer ^ 2 - inner ^ 2)
local A = -B / outer ^ 2
local function velocity(x, y)
  local rate = A + B / (x * x + y * y)
  return -rate * y, rate * x
end
local function pressure(x, y)
  local r2 = x * x + y * y
  return A * A * r2 / 2 + A * B * math.log(r2) - B * B / (2 * r2)
end
initial { velocity = velocity, pressure = pressure }

measure { "force", on = "inner", speed = spin * inner, area = 2 * inner, length = 2 * inner }
measure { name = "exact", function(run)
  local wrong = run:integrate(function(c)
    local u, v = velocity(c.x, c.y)
    return (c.ux - u) ^ 2 + (c.uy - v) ^ 2
  end)
  local whole = run:integrate(function(c)
    local u, v = velocity(c.x, c.y)
    return u * u + v * v
  end)
  return { error = math.sqrt(wrong / whole), torque = -4 * math.pi * viscosity * B }
end }
output { "png", field = "speed" }
