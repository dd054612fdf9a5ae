#include "fuzz.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

void fuzz_add_seed(const void *bytes, size_t size) {
    static int count;
    g_autofree char *path = g_strdup_printf("%s/seed-%d", getenv("WH_FUZZ_SEEDS"), ++count);
    if (!g_file_set_contents(path, bytes, (gssize)size, NULL)) g_error("cannot write %s", path);
}

const char *fuzz_file(const void *bytes, size_t size) {
    static int file = -1;
    static char path[64];
    if (file < 0) {
        file = memfd_create("fuzz", 0);
        g_snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    }
    if (ftruncate(file, 0) != 0 || pwrite(file, bytes, size, 0) != (ssize_t)size) abort();
    return path;
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    if (getenv("WH_FUZZ_SEEDS")) fuzz_make_seeds();
    return 0;
}
