/* What the tests of the boundary plugins share. */
#pragma once

#include "support.h"

#include <math.h>

static const char *const walls[] = {"bounce_back",   "bouzidi",     "equilibrium",
                                    "extrapolation", "ghost_fluid", NULL};
/* Those that find a shape at its true distance. */
static const char *const curved_walls[] = {"bouzidi", "extrapolation", "ghost_fluid", NULL};

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name being declared
#define EACH(name, list) for (const char *const *name = list; *name; name++)

/* A case runs in 2D, or in 3D with a periodic z. error(run, field, exact) is a relative L2 norm. */
static const char preamble[] =
    "local dimension, wall = param('dimension', 2), param('wall', 'bounce_back')\n"
    "local function vector(...) return { table.unpack({ ... }, 1, dimension) } end\n"
    "local function periodic(...)\n"
    "  local axes = { ... }\n"
    "  if dimension == 3 then axes[#axes + 1] = 'z' end\n"
    "  return axes\n"
    "end\n"
    "local function error(run, field, exact)\n"
    "  return math.sqrt(run:integrate(function(c) return (c[field] - exact(c.x, c.y)) ^ 2 end)\n"
    "    / run:integrate(function(c) return exact(c.x, c.y) ^ 2 end))\n"
    "end\n"
    "lattice { param('lattice', dimension == 2 and 'D2Q9' or 'D3Q19'), block = 4 * param('quads', "
    "4),\n"
    "  precision = param('precision', 'double'), equilibrium = param('equilibrium', "
    "'incompressible') }\n"
    "collision { param('collision', 'mrt') }\n"
    "streaming { param('streaming', 'compact') }\n";

typedef struct solved {
    const test_run *run;
    const char *arguments;
} solved;

/** Runs the preamble and `lua`, which must end well. */
TEST_PRINTF(2) static inline solved solve(const char *lua, const char *arguments, ...) {
    const char *words = TEST_FORMATTED(arguments);
    const test_run *run = test_case(test_format("%s%s", preamble, lua), "%s", words);
    cr_assert(run->status == 0, "%s: exit status %d:\n%s", words, run->status, run->errors);
    return (solved){run, words};
}

static inline double result(solved s, const char *path) {
    return test_number(s.run, "results.%s", path);
}

#define expect_near(s, path, wanted, tolerance)                                                    \
    cr_expect(fabs(result(s, path) - (wanted)) <= (tolerance), "%s: %s is %.8g, not %.8g +- %.2g", \
              (s).arguments, path, result(s, path), (double)(wanted), (double)(tolerance))

/** The error at `path` must fall at `order` or faster when the cell is halved. */
#define expect_order(coarse, fine, path, order)                                                    \
    cr_expect(log2(result(coarse, path) / result(fine, path)) >= (order),                          \
              "%s: %s falls from %.3g to %.3g", (fine).arguments, path, result(coarse, path),      \
              result(fine, path))
