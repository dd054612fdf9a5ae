#include "base/files.h"
#include "base/installation.h"
#include "case/registry.h"
#include "cli/study/study.h"
#include "run/summary.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>

/* Says what a run was made from. A run is repeated when that changes. */
static const char inputs_file[] = "inputs.txt";

static void describe_file(GString *inputs, const char *path) {
    GStatBuf about;
    if (g_stat(path, &about) != 0 || !S_ISREG(about.st_mode)) return;
    g_string_append_printf(inputs, "%s: %lld bytes, changed at %lld.%09ld\n", path,
                           (long long)about.st_size, (long long)about.st_mtim.tv_sec,
                           about.st_mtim.tv_nsec);
}

static wh_status describe_shared_inputs(const wh_arguments *arguments, GString *inputs,
                                        wh_error *err) {
    g_autofree char *text = NULL;
    WH_TRY(wh_read_script(arguments->words[0], "case", &text, err));
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    g_autofree char *program = wh_program_path();
    g_string_append_printf(inputs, "case: %s\n", digest);
    describe_file(inputs, program);
    wh_registry *registry = wh_registry_open(arguments->plugin_paths);
    for (size_t p = 0; p < wh_registry_count(registry); p++) {
        describe_file(inputs, wh_registry_at(registry, p)->path);
    }
    wh_registry_close(registry);
    return WH_OK;
}

static char *folder_of(const wh_study *study, const GPtrArray *params) {
    g_autofree char *joined = g_strjoinv(",", (char **)params->pdata);
    g_autofree char *safe = wh_safe_name(*joined ? joined : "run");
    if (!*joined || g_str_equal(safe, joined)) return g_build_filename(study->folder, safe, NULL);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, joined, -1);
    return g_strdup_printf("%s/%s-%.8s", study->folder, safe, digest);
}

static void end_with_parent(void *unused) {
    (void)unused;
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

static wh_status spawn_run(const wh_study *study, const GPtrArray *params, const char *folder,
                           bool restart, int *exit_status, wh_error *err) {
    const wh_arguments *arguments = study->arguments;
    g_autofree char *program = wh_program_path();
    g_autofree char *threads = g_strdup_printf("--threads=%d", arguments->threads);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, program, "run", "--quiet", "--out", folder, NULL);
    if (arguments->threads > 0) g_strv_builder_add(words, threads);
    if (arguments->given & WH_OPTION_TRUST) g_strv_builder_add(words, "--trust");
    if (restart) g_strv_builder_add(words, "--restart");
    for (const char **path = arguments->plugin_paths; *path; path++) {
        g_strv_builder_add_many(words, "--plugin-path", *path, NULL);
    }
    g_strv_builder_add_many(words, "--", arguments->words[0], NULL);
    g_strv_builder_addv(words, (const char **)params->pdata);
    g_auto(GStrv) command = g_strv_builder_end(words);
    g_autoptr(GError) error = NULL;
    int outcome = 0;
    if (!g_spawn_sync(NULL, command, NULL, G_SPAWN_DEFAULT, end_with_parent, NULL, NULL, NULL,
                      &outcome, &error)) {
        return wh_fail(err, WH_FAILED, "cannot start a run: %s", error->message);
    }
    if (WIFSIGNALED(outcome)) wh_warn("that run ended with: %s", g_strsignal(WTERMSIG(outcome)));
    *exit_status = WIFEXITED(outcome) ? WEXITSTATUS(outcome) : WH_FAILED;
    return WH_OK;
}

static bool holds(const char *path, const char *text) {
    g_autofree char *found = NULL;
    return g_file_get_contents(path, &found, NULL, NULL) && g_str_equal(found, text);
}

static void announce(const wh_study *study, size_t index, const char *remark) {
    if (study->arguments->given & WH_OPTION_QUIET) return;
    g_autofree char *label = wh_study_label(study, index, -1);
    printf("[%zu/%zu] %s%s\n", index + 1, study->run_count, label, remark);
    fflush(stdout);
}

static wh_status perform_run(wh_study *study, size_t index, const char *shared_inputs,
                             wh_error *err) {
    wh_study_run *run = &study->runs[index];
    g_autoptr(GString) inputs = g_string_new(shared_inputs);
    g_autoptr(GPtrArray) params = g_ptr_array_new_with_free_func(g_free);
    for (size_t a = 0; a < study->axis_count; a++) {
        const char *value = wh_study_value(study, index, a);
        g_ptr_array_add(params, g_strconcat(study->axes[a].name, "=", value, NULL));
        describe_file(inputs, value);
    }
    g_ptr_array_add(params, NULL);
    g_autofree char *folder = folder_of(study, params);
    g_autofree char *inputs_path = g_build_filename(folder, inputs_file, NULL);
    g_autofree char *summary_path = g_build_filename(folder, WH_SUMMARY_FILE, NULL);
    if (holds(inputs_path, inputs->str)) run->summary = json_load_file(summary_path, 0, NULL);
    if (wh_study_finished(run)) {
        announce(study, index, " (finished before)");
        return WH_OK;
    }
    const bool restart = g_str_equal(wh_study_status(run), "interrupted");
    announce(study, index, restart ? " (from its checkpoint)" : "");
    json_decref(g_steal_pointer(&run->summary));
    WH_TRY(wh_make_folder(folder, err));
    g_unlink(summary_path);
    WH_TRY(wh_replace_file(inputs_path, inputs->str, inputs->len, err));
    WH_TRY(spawn_run(study, params, folder, restart, &run->exit_status, err));
    run->summary = json_load_file(summary_path, 0, NULL);
    return WH_OK;
}

static void flatten(json_t *value, const char *name, json_t *flat) {
    const char *key = NULL;
    size_t index = 0;
    json_t *part = NULL;
    if (json_is_number(value)) json_object_set(flat, name, value);
    json_object_foreach(value, key, part) {
        g_autofree char *inner = name ? g_strconcat(name, ".", key, NULL) : g_strdup(key);
        flatten(part, inner, flat);
    }
    json_array_foreach(value, index, part) {
        g_autofree char *inner = g_strdup_printf("%s.%zu", name, index + 1);
        flatten(part, inner, flat);
    }
}

wh_status wh_study_perform(wh_study *study, wh_error *err) {
    g_autoptr(GString) shared_inputs = g_string_new(NULL);
    g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);
    WH_TRY(describe_shared_inputs(study->arguments, shared_inputs, err));
    for (size_t r = 0; r < study->run_count; r++) {
        wh_study_run *run = &study->runs[r];
        WH_TRY(perform_run(study, r, shared_inputs->str, err));
        run->results = json_object();
        json_t *results = json_object_get(run->summary, "results"), *value = NULL;
        if (wh_study_finished(run) && json_is_object(results)) flatten(results, NULL, run->results);
        const char *name = NULL;
        json_object_foreach(run->results, name, value) {
            if (g_hash_table_add(named, (void *)name)) {
                g_ptr_array_add(study->result_names, (void *)name);
            }
        }
    }
    return WH_OK;
}
