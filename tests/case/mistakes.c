/* What is wrong in a case is refused with file, line and remedy. */
#include "loading.h"

typedef struct mistake {
    const char *lua, *message;
} mistake;

static void expect_all_refused(const mistake *mistakes, size_t count) {
    for (size_t m = 0; m < count; m++) expect_refused(mistakes[m].lua, 2, mistakes[m].message);
}

Test(mistakes, a_misspelt_name_gets_the_nearest) {
    static const mistake mistakes[] = {
        {PERIODIC "intial { pressure = 1 }", "did you mean 'initial'"},
        {PERIODIC "local radius = 1; local r = raduis", "did you mean 'radius'"},
        {PERIODIC "initial { presure = 1 }", "did you mean 'pressure'"},
        {PERIODIC "heat { difusivity = 1 }", "did you mean 'diffusivity'"},
        {PERIODIC "collision 'bkg'", "did you mean 'bgk'"},
        {PERIODIC "collision { 'trt', magik = 0.25 }", "did you mean 'magic'"},
        {PERIODIC "collision { 'bgk', magic = 0.25 }", "has no key 'magic'"},
        {PERIODIC "lattice { precision = 'Single' }", "did you mean 'single'"},
        {PERIODIC "measure { 'prob', at = { 1, 1 } }", "did you mean 'probe'"},
        {PERIODIC "output { 'png', field = 'vorticty' }", "did you mean 'vorticity'"},
        {PERIODIC "local c = circle { centre = { 1, 1 }, radius = 1 }", "did you mean 'center'"},
        {CHANNEL "boundary { 'slip', on = 'x_min' }", "did you mean 'xmin'"},
        {CHANNEL "boundary { 'slip', on = { 'xmin', 'xmax' }, name = 'walls' } "
                 "measure { 'force', on = 'wall' }",
         "did you mean 'walls'"},
    };
    expect_all_refused(mistakes, WH_COUNT(mistakes));
}

Test(mistakes, a_wrong_type_or_range_is_named) {
    static const mistake mistakes[] = {
        {PERIODIC "heat { diffusivity = '1' }", "not the string \"1\""},
        {PERIODIC "heat { diffusivity = -1 }", "a positive number"},
        {PERIODIC "heat { diffusivity = 0 / 0 }", "NaN"},
        {PERIODIC "heat { capacity = 1 }", "'diffusivity' is missing"},
        {PERIODIC "heat { 1, diffusivity = 1 }", "needs a key"},
        {PERIODIC "initial { velocity = 1 }", "a list of 2 numbers"},
        {PERIODIC "initial { velocity = { 1, 0, 0 } }", "a list of 2 numbers"},
        {PERIODIC "initial { velocity = { 1, 'a' } }", "velocity[2]"},
        {PERIODIC "collision { 'trt', magic = -1 }", "must be from"},
        {PERIODIC "lattice { block = 7 }", "even"},
        {PERIODIC "lattice 'D3Q19'", "use D2Q9"},
        {PERIODIC "refine { 'vorticity', above = 1, below = 2 }", "at most 'above'"},
        {PERIODIC "measure { 'probe', at = { 3, 0 } }", "outside the domain"},
        {PERIODIC "output { 'vtk', fields = { 'temperature' } }", "without heat"},
        {PERIODIC "local t = {}; t[1] = t; initial(t)", "holds itself"},
        {PERIODIC "local x = = 1", "unexpected symbol"},
        {PERIODIC "collision “bgk”", "curly quote"},
        {PERIODIC "error({})", "table"},
        {FLUID TIME "\ndomain { size = { 1, 1 }, cell = 0.1, levels = 1.5 }", "from 1 to 16"},
        {FLUID TIME "\ndomain { size = { 1, 1 }, cell = 1e-300 }", "over the limit"},
        {FLUID TIME "\ndomain { size = { 1, 1, 1 }, cell = 1e-6 }", "over the limit"},
    };
    expect_all_refused(mistakes, WH_COUNT(mistakes));
}

Test(mistakes, statements_that_contradict_each_other) {
#define BOX "domain { size = { 1, 1 }, cell = 0.5, periodic = { 'x', 'y' } } " FLUID "\n"
    static const mistake mistakes[] = {
        {PERIODIC FLUID, "given twice"},
        {BOX "time { speed = 1 }", "never end"},
        {BOX "time { stop = 1 }", "nothing sets the time step"},
        {BOX "time { stop = 1, tau = 0.6, step = 1 }", "only one"},
        {BOX "time { stop = 1, tau = 0.5 }", "above 0.5"},
        {"\n" OPEN_BOX "boundary { 'slip', on = { 'xmin', 'xmax', 'ymin' } }", "\"ymax\""},
        {PERIODIC "boundary { 'slip', on = 'xmin' }", "is periodic"},
        {CHANNEL "boundary { 'slip', on = { 'xmin', 'xmax', 'xmin' } }", "already has a boundary"},
        {CHANNEL "boundary { 'slip', on = 'xmin', pressure = 1 }", "cannot prescribe 'pressure'"},
        {CHANNEL "boundary { 'bounce_back', on = 'xmin', temperature = 1 }", "needs heat"},
        {PERIODIC "boundary { 'outlet', on = circle { center = { 1, 0.5 }, radius = 0.2 } }",
         "not on a shape"},
        {PERIODIC "boundary { 'bouzidi', on = circle { center = { 900, 500 }, radius = 50 } }",
         "(850, 450) to (950, 550), and the domain (0, 0) to (2, 1)"},
        {PERIODIC "streaming 'galerkin'", "a mesh of triangles"},
        {CUBE "lattice 'D3Q19' collision 'cumulant'", "D3Q27"},
    };
    expect_all_refused(mistakes, WH_COUNT(mistakes));
}

Test(mistakes, a_broken_function_is_found_before_the_first_step) {
    static const mistake mistakes[] = {
        {PERIODIC "initial { pressure = function() end }", "returned nil"},
        {PERIODIC "initial { pressure = function(x) return math.sqrt(1 - x) end }", "NaN"},
        {PERIODIC "initial { pressure = function() return '1' end }", "the string"},
        {PERIODIC "initial { velocity = function() return 1 end }", "2 finite numbers"},
        {PERIODIC "initial { velocity = function() return { 1, 2, 3 } end }", "2 finite numbers"},
        {PERIODIC "initial { velocity = function() return U, 0 end }", "unknown name 'U'"},
        {PERIODIC "initial { velocity = function(t) return t, 0 end }", "(x, y, t)"},
        {CHANNEL "boundary { 'bounce_back', on = { 'xmin', 'xmax' }, velocity = function() end }",
         "returned nil"},
        {PERIODIC "boundary { 'bouzidi', on = level_set(function() end) }", "returned nil"},
    };
    expect_all_refused(mistakes, WH_COUNT(mistakes));
}

Test(mistakes, a_parameter_must_be_asked_for_and_of_its_type) {
    static const char *const wrong[][2] = {{"speeed=2", "did you mean 'speed'"},
                                           {"speed=fast", "must be a number"},
                                           {"speed=1,5", "must be a number"},
                                           {"speed=1e999", "must be a number"},
                                           {"hot=maybe", "true or false"}};
    for (size_t w = 0; w < WH_COUNT(wrong); w++) {
        const wh_load_options options = {.params = (const char *const[]){wrong[w][0], NULL}};
        wh_error err = {0};
        cr_expect(!try_load(PERIODIC "param('speed', 1) param('hot', false)", options, &err));
        test_expect_contains(err.message, wrong[w][1]);
    }
}

Test(mistakes, every_offer_for_a_misfit_domain_fits) {
    static const char form[] =
        FLUID TIME "local d = { size = { 2.2, 0.41 }, cell = 0.005, levels = "
                   "3, periodic = { 'x', 'y' } } d.%s domain(d)";
    wh_error err = {0};
    cr_assert(!try_load(test_format(form, "levels = 3"), (wh_load_options){0}, &err));
    cr_assert(strstr(err.message, "try "), "%s", err.message);
    g_auto(GStrv) offers = g_strsplit(strstr(err.message, "try ") + 4, ", or ", -1);
    cr_assert(g_strv_length(offers) == 3, "%s", err.message);
    for (char **offer = offers; *offer; offer++) load(test_format(form, *offer));
}
