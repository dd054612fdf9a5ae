/* An indicator as ABI 1.0 laid it out, written without the headers so that it cannot follow them.
 * The build makes flawed ones from it too. */
#include <stddef.h>
#include <stdint.h>

#ifndef MAJOR
#define MAJOR 1
#endif
#ifndef ENTRY
#define ENTRY wh_plugin_entry
#endif
#ifndef SLOTS
#define SLOTS 1
#endif

static void evaluate(void) {}

static const struct {
    size_t struct_size;
    void (*evaluate)(void);
} vtable = {sizeof(size_t) + SLOTS * sizeof(void (*)(void)), evaluate};

static const struct {
    const char *name;
    int type;
    size_t offset;
    double initial, min, max;
    const char *const *choices;
    const char *unit, *help;
} gain = {.name = "gain", .initial = 2.5, .min = 1, .max = 4, .help = "of the old kind"};

const struct {
    uint32_t abi_major, abi_minor;
    size_t struct_size, param_size;
    int role;
    const char *name, *summary;
    const void *vtable, *params;
    size_t param_count, config_size;
    void (*create)(void), (*destroy)(void);
} ENTRY = {.abi_major = MAJOR,
           .struct_size = sizeof ENTRY,
           .param_size = sizeof gain,
           .role = 2,
           .name = "old",
           .vtable = &vtable,
           .params = &gain,
           .param_count = 1,
           .config_size = sizeof(double)};
