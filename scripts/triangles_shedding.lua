-- A vortex street at Re 100 on triangles. Another mesh needs a cylinder of diameter 1 at the
-- origin, and the physical curves "wall", "inlet" (which includes the sides) and "outlet".
local stop = param("stop", 100)

domain { mesh = param("mesh", "meshes/open_cylinder.msh") }
fluid { viscosity = 1 / param("reynolds", 100) }
time { stop = stop, speed = 1, mach = param("mach", 0.1) }

collision { param("collision", "mrt") }

boundary { "equilibrium", on = "inlet", velocity = { 1, 0 } }
boundary { "outlet", on = "outlet" }
boundary { "bounce_back", on = "wall", name = "cylinder" }

-- Potential flow, and a cross-current behind the cylinder that sets the shedding off.
initial { velocity = function(x, y)
  local k = 0.25 / (x * x + y * y) ^ 2
  return 1 - k * (x * x - y * y), -2 * k * x * y + 0.5 * math.exp(-(x - 2) ^ 2 - y * y)
end }

measure { "force", on = "cylinder", speed = 1, area = 1, length = 1, from = 0.6 * stop }
output { "png", field = "vorticity", range = { -2, 2 } }
