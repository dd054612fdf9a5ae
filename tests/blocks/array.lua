-- A periodic array of cylinders driven by a body force; the finest level covers half the cylinder.
domain { size = { 1, 1 }, cell = 1 / 64, levels = param("levels", 2), periodic = { "x", "y" } }
lattice { block = 4 }
fluid { viscosity = 1, acceleration = { 1, 0 } }
time { stop = 0.35, tau = param("tau", 0.9) }
collision { param("collision", "trt") }
streaming { param("streaming", "compact") }
boundary { param("wall", "bouzidi"), name = "check",
           on = circle { center = { param("x", 0.51), param("y", 0.48) }, radius = 0.2 } }
refine { inside = box { min = { 0.2, 0.2 }, max = { 0.49, 0.8 } } }
measure { "force", on = "check" }
measure { name = "check", function(run)
    local volume, flow = run:integrate(function(c) return 1, c.ux end)
    return { volume = volume, flow = flow }
end }
