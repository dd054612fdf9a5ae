#include "solver/memory.h"

#include "base/comm.h"

#include <glib.h>
#include <math.h>
#include <sys/resource.h>
#include <unistd.h>

static double container_limit(void) {
    static const char *const files[] = {"/sys/fs/cgroup/memory.max",
                                        "/sys/fs/cgroup/memory/memory.limit_in_bytes"};
    for (size_t k = 0; k < WH_COUNT(files); k++) {
        g_autofree char *text = NULL;
        if (g_file_get_contents(files[k], &text, NULL, NULL) && g_ascii_isdigit(text[0])) {
            return g_ascii_strtod(text, NULL);
        }
    }
    return INFINITY;
}

static double memory_per_rank(void) {
    const double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double bytes = fmin(machine, container_limit()) / wh_ranks_on_this_machine();
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        bytes = fmin(bytes, (double)limit.rlim_cur);
    }
    return bytes;
}

wh_status wh_check_memory(const wh_case *spec, double cells, double bytes, wh_error *err) {
    static double available;
    if (available == 0) available = memory_per_rank();
    if (bytes <= 0.95 * available) return WH_OK;
    return wh_fail(
        err, WH_BAD_INPUT,
        "%s: at least %.3g cells need about %.3g GB of memory%s, but there are only %.3g "
        "GB; use %s",
        spec->domain.where, cells, bytes / 1e9, wh_ranks() > 1 ? " per rank" : "", available / 1e9,
        spec->model.on_triangles
            ? "a coarser mesh"
            : "a larger `cell`, less refinement, precision = \"single\", or more machines");
}
