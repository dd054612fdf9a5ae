-- The lid-driven cavity on triangles: Krivovichev (2014), section 4.1.
-- His own scheme and walls: scheme=semi_implicit wall=equilibrium
local reynolds = param("reynolds", 100)
local mach = param("mach", 0.1 * math.sqrt(3)) -- a tenth of the lattice speed, as in the paper

domain { mesh = param("mesh", "meshes/cavity.msh") }
fluid { viscosity = 1 / reynolds }
time { stop = param("stop", 2 + 0.14 * reynolds), speed = 1, mach = mach }

collision { param("collision", "bgk") }
streaming { "galerkin", scheme = param("scheme", "taylor_galerkin") }

-- A gentle start makes no sound, which would ring for long in a closed box.
local function lid(_, _, t) return math.sin(math.pi / 2 * math.min(t, 1)) ^ 2, 0 end
local wall = param("wall", "bounce_back")
boundary { wall, on = "lid", velocity = lid }
boundary { wall, on = "walls" }

measure { "line", name = "vertical", start = { 0.5, 0 }, finish = { 0.5, 1 }, points = 100 }
measure { "line", name = "horizontal", start = { 0, 0.5 }, finish = { 1, 0.5 }, points = 100 }
measure { name = "extrema", function(run)
  local u_min, v_min, v_max = 0, 0, 0
  for i = 0, 1000 do
    local u, v = run:sample(0.5, i / 1000).ux, run:sample(i / 1000, 0.5).uy
    u_min, v_min, v_max = math.min(u_min, u), math.min(v_min, v), math.max(v_max, v)
  end
  return { u_min = u_min, v_min = v_min, v_max = v_max }
end }
measure { name = "box", function(run)
  -- The density grows by the pressure over the square of the speed of sound.
  return { mass_gained = run:integrate(function(c) return c.pressure * mach ^ 2 end) }
end }

output { "png", field = "speed" }
