-- A billion cells around a sphere, for `whorl check bench/billion.lua --ranks 1024`.
domain { size = { 32, 16, 16 }, origin = { -8, -8, -8 }, cell = 1 / 512, levels = 5 }
fluid { viscosity = 1e-4 }
time { stop = 100, speed = 1.5 }
boundary { "equilibrium", on = { "xmin", "ymin", "ymax", "zmin", "zmax" }, velocity = { 1, 0, 0 } }
boundary { "absorbing", on = "xmax" }
boundary { "bouzidi", on = sphere { center = { 0, 0, 0 }, radius = 0.5 } }
refine { inside = cylinder { from = { -0.7, 0, 0 }, to = { 3, 0, 0 }, radius = 0.7 } }
