-- A wing section of chord 1 at incidence: a NACA four-digit section, or file=COORDINATES.
local naca, file, alpha = param("naca", "4412"), param("file", ""), param("alpha", 10.0)
local Re, U = param("Re", 1000.0), 1.0

-- Abbott & von Doenhoff, Theory of Wing Sections, section 6.4.
local function naca_points()
  local m, p, t = naca:match("^(%d)(%d)(%d%d)$")
  assert(m and t ~= "00", "naca must be four digits, such as 0012 or 4412")
  m, p, t = m / 100, p / 10, t / 100
  local points = {}
  for i = -100, 100 do
    local x = (1 - math.cos(math.pi * i / 100)) / 2
    local half = 5 * t * (0.2969 * x ^ 0.5 - 0.126 * x - 0.3516 * x ^ 2 + 0.2843 * x ^ 3
      - 0.1015 * x ^ 4) * (i < 0 and 1 or -1)
    local k = m / (x < p and p or 1 - p) ^ 2
    local camber, slope = m - k * (x - p) ^ 2, math.atan(2 * k * (p - x))
    points[#points + 1] = { x - half * math.sin(slope), camber + half * math.cos(slope) }
  end
  return points
end

local outline = file == "" and { points = naca_points() } or { file = file }
local nose, tail = polygon(outline):bounds()
local wing = polygon { points = outline.points, file = outline.file, rotate = -alpha,
  scale = 1 / (tail[1] - nose[1]) } -- a file may be in percent of the chord, or in mm

domain { origin = { -4, -4 }, size = { 12, 8 }, cell = 1 / param("resolution", 128),
  levels = param("levels", 5) }
fluid { viscosity = U / Re }
time { stop = param("stop", 15.0), speed = 1.5 * U, mach = 0.15 }
collision { param("collision", "regularized") }
streaming { param("streaming", "compact") }

initial { velocity = { U, 0 } }
boundary { "equilibrium", on = { "xmin", "ymin", "ymax" }, velocity = { U, 0 } }
boundary { "absorbing", on = "xmax" }
boundary { "bouzidi", on = wing, name = "airfoil" }

refine { near = "airfoil", distance = 0.1 }
refine { "vorticity", above = 6 * U }

measure { "force", on = "airfoil", speed = U, area = 1, length = 1, from = param("stop", 15.0) / 2 }
output { "png", field = "vorticity", range = { -20 * U, 20 * U }, blocks = true, every = 1,
  window = { min = { -0.5, -1 }, max = { 4, 1 } } }
