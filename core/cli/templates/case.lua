-- Flow past a cylinder in a channel. The units are your own; these are SI.
--     whorl check my_case.lua                      sizes, time step and mesh, without running
--     whorl run my_case.lua reynolds=150           any param can be set like this
--     whorl study my_case.lua resolution=12,16,24  one run for each, compared

local diameter, speed = 0.1, 1.0
local reynolds = param("reynolds", 100)
local resolution = param("resolution", 16) -- finest cells per diameter
local passing = diameter / speed -- the flow's own time scale

-- Three numbers in `size` make the case 3D. Each level halves the cell, down to `cell`.
domain {
    size = { 16 * diameter, 6 * diameter },
    cell = diameter / resolution,
    levels = param("levels", 2),
}
fluid { viscosity = speed * diameter / reynolds, density = 1 }

-- `speed` is the largest that you expect; it sets the time step.
time { stop = param("stop", 80 * passing), speed = 1.5 * speed }

-- `whorl plugins` lists the schemes and their parameters.
collision { param("collision", "mrt") }
streaming { param("streaming", "compact") }

-- Every side that is not periodic needs a boundary. A value may be a function of (x, y, t).
boundary { "bounce_back", on = "xmin", velocity = { speed, 0 } }
boundary { "outlet", on = "xmax", pressure = 0 }
boundary { "slip", on = { "ymin", "ymax" } }

-- Other shapes: box, polygon, stl, level_set, union, difference, outside.
local body = circle { center = { 4 * diameter, 3 * diameter }, radius = diameter / 2 }
boundary { "bouzidi", on = body, name = "cylinder" }

-- A sideways push behind the body starts the shedding early.
initial {
    velocity = function(x, y)
        local distance = math.sqrt((x / diameter - 5.5) ^ 2 + (y / diameter - 3) ^ 2)
        return speed, 0.3 * speed * math.exp(-distance ^ 2)
    end,
}

-- The finest cells go around the body, and follow the vortices.
refine { near = "cylinder", distance = diameter / 2 }
refine { "vorticity", above = 1 / passing }

-- Measures land in summary.json; with `every`, also in a CSV file.
measure {
    "force",
    on = "cylinder",
    speed = speed,
    area = diameter,
    length = diameter,
    from = 50 * passing,
}
measure { "probe", name = "wake", at = { 7 * diameter, 3 * diameter }, every = passing / 5 }

output { "png", field = "vorticity", blocks = true }
output { "vtk", fields = { "velocity", "pressure" } }
