/* Hashes would turn away every mutation, so each input is tried twice: as a file, and as a list of
 * records that are sealed into a whole checkpoint, from which a run's parts then restart. */
#include "case/load.h"
#include "fuzz.h"
#include "run/measures.h"
#include "run/steady.h"

#include <glib/gstdio.h>
#include <stdlib.h>

enum { NAME_BYTES = 64, HEADER_BYTES = 40, COUNT_AT = 24, ENTRY_BYTES = 88, SIZE_AT = 72 };

static const char script[] =
    "domain { size = { 2, 1 }, cell = 1 / 8, levels = 2, periodic = { 'x', 'y' } }\n"
    "lattice { 'D2Q9', block = 4 } collision 'bgk' time { steady = 1e-6, speed = 1 }\n"
    "fluid { viscosity = 0.1, acceleration = { 1, 0 } }\n"
    "boundary { 'bounce_back', on = circle { center = { 0.5, 0.5 }, radius = 0.2 }, name = 'c' }\n"
    "refine { inside = box { min = { 0.4, 0.4 }, max = { 0.6, 0.6 } } }\n"
    "measure { 'force', on = 'c' }\n";

static wh_error err;
static wh_case *spec;
static char *folder, *sealed_path;

static void clean_up(void) {
    g_remove(sealed_path);
    g_rmdir(folder);
}

static void set_up(void) {
    if (spec) return;
    const char *const plugins[] = {WH_PLUGINS, NULL};
    const wh_load_options options = {.plugin_paths = plugins};
    if (wh_case_load_text(script, "case.lua", &options, &spec, &err)) g_error("%s", err.message);
    folder = g_dir_make_tmp("whorl-fuzz-XXXXXX", NULL);
    sealed_path = g_build_filename(folder, "sealed", NULL);
    atexit(clean_up);
}

/* Takes a step; `saved`, if not NULL, then gets the state. */
static void step_from(const wh_archive *restart, const char *saved) {
    wh_engine *engine = NULL;
    if (wh_engine_open(spec, &(wh_engine_options){.restart = restart}, &engine, &err)) return;
    wh_measures *measures = wh_measures_new(engine);
    g_autofree wh_steady *steady = NULL;
    json_auto_t *results = json_object();
    const bool stepped = wh_steady_open(engine, restart, &steady, &err) == WH_OK &&
                         wh_measures_start(measures, folder, restart, &err) == WH_OK &&
                         engine->ops->advance(engine, 1, &err) == WH_OK &&
                         wh_measures_take(measures, true, &err) == WH_OK &&
                         wh_measures_finish(measures, results, &err) == WH_OK;
    if (stepped && saved) {
        wh_archive_writer *writer = wh_archive_writer_new();
        engine->ops->save(engine, writer);
        wh_measures_save(measures, writer);
        wh_steady_save(steady, writer);
        wh_archive_commit(writer, saved, &err);
        wh_archive_writer_free(writer);
    }
    wh_measures_free(measures);
    engine->ops->destroy(engine);
}

void fuzz_make_seeds(void) {
    set_up();
    step_from(NULL, sealed_path);
    g_autofree char *bytes = NULL;
    size_t size = 0;
    if (!g_file_get_contents(sealed_path, &bytes, &size, NULL)) g_error("%s", err.message);
    fuzz_add_seed(bytes, size);
}

static void restart_from(const char *path) {
    wh_archive *archive = NULL;
    if (wh_archive_open(path, &archive, &err) == WH_OK) step_from(archive, NULL);
    wh_archive_close(archive);
}

static uint64_t number_at(const uint8_t *place) {
    uint64_t number = 0;
    memcpy(&number, place, sizeof number);
    return number;
}

/* Believes the table's names and sizes as far as the input reaches. */
static bool seal(const uint8_t *data, size_t size) {
    if (size < HEADER_BYTES) return false;
    const size_t count = MIN(number_at(data + COUNT_AT), (size - HEADER_BYTES) / ENTRY_BYTES);
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    wh_archive_writer *writer = wh_archive_writer_new();
    size_t at = HEADER_BYTES + count * ENTRY_BYTES;
    for (size_t k = 0; k < count; k++) {
        const uint8_t *entry = data + HEADER_BYTES + k * ENTRY_BYTES;
        const size_t length = MIN(number_at(entry + SIZE_AT), size - at);
        char *name = g_strndup((const char *)entry, NAME_BYTES - 1);
        if (g_hash_table_add(names, name)) wh_archive_add(writer, name, data + at, length);
        at += length;
    }
    const wh_status status = wh_archive_commit(writer, sealed_path, &err);
    wh_archive_writer_free(writer);
    return status == WH_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    set_up();
    restart_from(fuzz_file(data, size));
    if (seal(data, size)) restart_from(sealed_path);
    return 0;
}
