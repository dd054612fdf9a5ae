-- A lid-driven cavity on a mesh of the unit square, for timing.
domain { mesh = param("mesh", "") }
fluid { viscosity = 0.001 }
time { steps = param("steps", 1), speed = 1 }
boundary { "bounce_back", on = "ymax", velocity = { 1, 0 } }
boundary { "bounce_back", on = { "xmin", "xmax", "ymin" } }
