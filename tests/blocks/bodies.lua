-- Seeded bodies of every kind, fixed and tumbling, in a periodic box whose sides they cross.
local dimension, seed = param("dimension", 2), param("seed", 0)
math.randomseed(seed)

local function vector(low, high)
    local made = {}
    for a = 1, dimension do made[a] = low + (high - low) * math.random() end
    return made
end

local function ball(center, radius)
    return (dimension == 2 and circle or sphere) { center = center, radius = radius }
end

local function slab(thickness)
    local min, max = vector(0, 0.4), vector(0.6, 1)
    max[2] = min[2] + thickness
    return box { min = min, max = max }
end

local makers = {
    function() return ball(vector(0, 1), 0.04 + 0.2 * math.random()) end,
    function() return slab(seed % 2 * 0.1) end,
    function() -- a shell, thinner than a cell
        local center = vector(0.1, 0.9)
        return difference { ball(center, 0.2), ball(center, 0.199) }
    end,
    function() return union { slab(0.01), ball(vector(0, 1), 0.1) } end,
    function()
        local x, y = math.random(), math.random()
        return polygon { points = { { x, y }, { x + 0.4, y + 0.1 }, { x + 0.1, y + 0.06 } } }
    end,
    function() -- longer than the box, so that its images meet
        if dimension == 2 then return box { min = { -0.2, 0.5 }, max = { 1.2, 0.53 } } end
        return cylinder { from = { -0.2, 0.4, 0.5 }, to = { 1.2, 0.6, 0.5 }, radius = 0.03 }
    end,
}

domain { size = vector(1, 1), cell = dimension == 2 and 1 / 48 or 1 / 16,
    periodic = { "x", "y", dimension == 3 and "z" or nil } }
lattice { dimension == 2 and "D2Q9" or seed % 2 == 0 and "D3Q19" or "D3Q27",
    block = 8 + seed % 5 * 2 }
fluid { viscosity = 0.05 }
time { stop = 1, speed = 3 }
for _, make in ipairs(makers) do
    boundary { "bouzidi", on = make() }
    local velocity = vector(-1, 1)
    boundary { "bouzidi", on = make(),
        angular_velocity = dimension == 2 and math.random() or vector(-1, 1),
        displacement = function(t)
            return (t + 1) * velocity[1], (t + 1) * velocity[2], (t + 1) * (velocity[3] or 0)
        end }
end
