-- The checkpoint beside this case is of format version 1, and every release must restart from it.
-- It was written by
--     whorl run tests/run/version_1/case.lua stop=0.5 --out DIR
-- Write it again only if this case has to change, and then with the first release.
--
-- A shear wave and a temperature wave decay across a refined patch. A restart gets a case with no
-- waves in its initial state, so they can only come from the checkpoint.
local amplitude = param("amplitude", 1.0)
local function wave(_, y) return amplitude * math.sin(2 * math.pi * y) end

domain { size = { 0.5, 1 }, cell = 1 / 32, levels = 2, periodic = { "x", "y" } }
lattice { "D2Q9", block = 4 }
fluid { viscosity = 0.02 }
heat { diffusivity = 0.03, reference = 0 }
time { stop = param("stop", 1.0), step = 1 / 400, speed = 1, steady = 1e-9 }
initial { velocity = function(x, y) return wave(x, y), 0 end, temperature = wave }
refine { inside = box { min = { 0, 0 }, max = { 0.25, 0.25 } } }
average { every = 0.01 }

measure { "probe", name = "crest", at = { 0.1, 0.25 }, every = 0.01, from = 0 }
output { "vtk", name = "flow", fields = { "pressure" }, every = 0.25 }
output { "checkpoint" }
