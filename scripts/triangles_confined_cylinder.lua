-- A cylinder inside a circle on which the free stream is imposed: Krivovichev (2014), section 4.2.
-- meshes/confined_cylinder.geo makes wider circles; give their `ratio` along with the `mesh`.
local D, U, ratio = 0.1, 0.01, param("ratio", 10)
local crossing = ratio * D / U
local stop = param("stop", 120 + 0.4 * crossing)

domain { mesh = param("mesh", "meshes/confined_cylinder.msh") }
fluid { viscosity = U * D / param("reynolds", 20) }
time { stop = stop, speed = U, mach = param("mach", 0.1) }

collision { param("collision", "mrt") }
streaming { "galerkin", scheme = param("scheme", "taylor_galerkin") }

-- The fluid starts as a uniform stream, and the cylinder's wall slowly lets go of it: a sudden
-- start would fill the closed circle with sound.
local function wall(_, _, t) return U * math.cos(math.pi / 2 * math.min(t / 60, 1)) ^ 2, 0 end
initial { velocity = { U, 0 } }
boundary { param("wall", "bounce_back"), on = "cylinder", velocity = wall }
boundary { "equilibrium", on = "outer", velocity = { U, 0 } }

measure { "force", on = "cylinder", speed = U, area = D, length = D, from = 0.8 * stop }
output { "png", field = "speed" }
