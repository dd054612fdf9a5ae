-- Minion & Brown's double shear layer at Re 30,000, far too thin for its mesh.
-- With collision=bgk it diverges; with kbc it rolls up into two vortices.
local thinness, nudge = 80, 0.05

local function tanh(x) return 1 - 2 / (math.exp(2 * x) + 1) end

domain { size = { 1, 1 }, cell = 1 / param("cells", 96), periodic = { "x", "y" } }
fluid { viscosity = 1 / 30000 }
time { stop = 1, speed = 1 }
collision { param("collision", "kbc") }

initial {
  velocity = function(x, y)
    return tanh(thinness * (0.25 - math.abs(y - 0.5))), nudge * math.sin(2 * math.pi * (x + 0.25))
  end,
}

measure {
  name = "flow",
  function(run)
    return { energy = run:integrate(function(c) return (c.ux ^ 2 + c.uy ^ 2) / 2 end) }
  end,
}
output { "png", field = "vorticity" }
