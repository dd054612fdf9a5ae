-- A cylinder inside a circle on which the free stream is imposed: Krivovichev (2014), section 4.2.
-- The circle is ten times as wide as the cylinder; meshes/confined_cylinder.geo makes wider ones.
local D, U = 0.1, 0.01
local stop = param("passes", 30) * D / U

domain { mesh = param("mesh", "meshes/confined_cylinder.msh") }
fluid { viscosity = U * D / param("reynolds", 20) }
time { stop = stop, speed = U, mach = param("mach", 0.1) }

collision { param("collision", "mrt") }
streaming { "galerkin", scheme = param("scheme", "taylor_galerkin") }

boundary { param("wall", "bounce_back"), on = "cylinder" }
boundary { "equilibrium", on = "outer", velocity = { U, 0 } }

-- Potential flow goes round the cylinder, and so starts with little sound.
local function potential_flow(x, y)
  local k = (D / 2) ^ 2 / (x * x + y * y) ^ 2
  return U * (1 - k * (x * x - y * y)), -2 * U * k * x * y
end
initial { velocity = potential_flow }

measure { "force", on = "cylinder", speed = U, area = D, length = D, from = 0.8 * stop }
output { "png", field = "speed" }
