-- A body from a file in ten million cells, for timing the set-up against the steps.
local file = param("file", "")
domain { size = { 1, 1, 1 }, cell = 1 / 224, periodic = { "x", "y", "z" } }
fluid { viscosity = 0.005 }
time { steps = param("steps", 10), speed = 1 }
collision { "bgk" }
initial { velocity = { 1, 0, 0 } }
boundary { "bouzidi", on = stl { file = file } }
