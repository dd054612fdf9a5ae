-- Steady flow past a cylinder in a channel, on triangles: Schäfer & Turek (1996), case 2D-1.
local H, D, U = 0.41, 0.1, 0.2
local stop = param("stop", 20)

domain { mesh = param("mesh", "meshes/channel_cylinder.msh") }
fluid { viscosity = 1e-3 }
time { stop = stop, speed = 1.5 * U, mach = param("mach", 0.1) }

collision { param("collision", "mrt") }

-- The inflow rises slowly, since sound rings for long between the channel's ends.
local function inflow(_, y, t)
  local share = math.sin(math.pi / 2 * math.min(t / 6, 1)) ^ 2
  return share * 6 * U * y * (H - y) / H ^ 2, 0
end
boundary { "bounce_back", on = "inlet", velocity = inflow }
boundary { "outlet", on = "outlet" }
boundary { "bounce_back", on = { "walls", "cylinder" } }

measure { "force", on = "cylinder", speed = U, area = D, length = D, from = 0.7 * stop }
measure { name = "cylinder", function(run)
  return { dp = run:sample(0.15, 0.2).pressure - run:sample(0.25, 0.2).pressure }
end }
output { "png", field = "speed" }
