#include "run/checkpoints.h"

#include "base/comm.h"
#include "base/files.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static const char prefix[] = "checkpoint_";

static char *file_of(int number) { return g_strdup_printf("%s%06d.whorl", prefix, number); }

static char *path_of(const wh_checkpoints *checkpoints, int number) {
    g_autofree char *file = file_of(number);
    return g_build_filename(checkpoints->folder, file, NULL);
}

/* Zero for any other file. */
static int number_of(const char *file) {
    if (!g_str_has_prefix(file, prefix)) return 0;
    const int64_t number = g_ascii_strtoll(file + strlen(prefix), NULL, 10);
    if (number <= 0 || number > G_MAXINT / 2) return 0;
    g_autofree char *expected = file_of((int)number);
    return g_str_equal(file, expected) ? (int)number : 0;
}

static int newest_first(const void *a, const void *b) { return *(const int *)b - *(const int *)a; }

static GArray *list_numbers(const wh_checkpoints *checkpoints) {
    GArray *numbers = g_array_new(TRUE, FALSE, sizeof(int));
    g_autoptr(GDir) folder = g_dir_open(checkpoints->folder, 0, NULL);
    for (const char *file = NULL; folder && (file = g_dir_read_name(folder));) {
        const int number = number_of(file);
        if (number) g_array_append_val(numbers, number);
    }
    g_array_sort(numbers, newest_first);
    return numbers;
}

wh_status wh_checkpoints_open_newest(wh_checkpoints *checkpoints, wh_archive **archive,
                                     wh_error *err) {
    g_autoptr(GArray) numbers = list_numbers(checkpoints);
    *archive = NULL;
    for (size_t k = 0;; k++) {
        int number = wh_rank() == 0 ? g_array_index(numbers, int, k) : 0; /* ends in zero */
        wh_broadcast(&number, sizeof number);
        if (number == 0 && k == 0) return WH_OK;
        if (number == 0) {
            return wh_fail(err, WH_BAD_INPUT,
                           "%s: no checkpoint here is whole; leave out --restart to start again",
                           checkpoints->folder);
        }
        g_autofree char *path = path_of(checkpoints, number);
        const wh_status status = wh_archive_open(path, archive, err);
        if (status == WH_OK) checkpoints->newest = number;
        if (status != WH_BAD_INPUT) return status;
        wh_warn("%s; passing it over", err->message);
    }
}

static wh_status make_subfolder(const char *folder, const char *stem, char **path, wh_error *err) {
    for (int n = 1;; n++) {
        g_free(*path);
        *path = g_strdup_printf("%s/%s_%d", folder, stem, n);
        if (mkdir(*path, 0777) == 0) return WH_OK;
        if (errno != EEXIST) return wh_fail_to_write(err, *path, errno);
    }
}

static wh_status move_file(const char *file, const char *from, const char *to, wh_error *err) {
    g_autofree char *old_path = g_build_filename(from, file, NULL);
    g_autofree char *new_path = g_build_filename(to, file, NULL);
    if (rename(old_path, new_path) == 0 || errno == ENOENT) return WH_OK;
    return wh_fail_to_write(err, new_path, errno);
}

static wh_status set_aside(const wh_checkpoints *checkpoints, const GPtrArray *companions,
                           wh_error *err) {
    g_autoptr(GArray) list = list_numbers(checkpoints);
    const int *numbers = (const int *)list->data;
    if (numbers[0] <= checkpoints->newest) return WH_OK;
    const bool fresh = checkpoints->newest == 0;
    g_autofree char *shelf = NULL;
    WH_TRY(make_subfolder(checkpoints->folder, fresh ? "earlier" : "damaged", &shelf, err));
    for (const int *number = numbers; *number > checkpoints->newest; number++) {
        g_autofree char *file = file_of(*number);
        WH_TRY(move_file(file, checkpoints->folder, shelf, err));
    }
    for (size_t k = 0; fresh && k < companions->len; k++) {
        WH_TRY(move_file(companions->pdata[k], checkpoints->folder, shelf, err));
    }
    if (fresh) {
        wh_warn("an earlier run's checkpoints and CSV files are now in %s; delete that folder, or "
                "go on with that run by giving it as --out with --restart",
                shelf);
    } else {
        wh_warn("the checkpoints that were passed over are now in %s", shelf);
    }
    return WH_OK;
}

wh_status wh_checkpoints_set_aside(const wh_checkpoints *checkpoints, const GPtrArray *companions,
                                   wh_error *err) {
    return wh_agree(wh_rank() == 0 ? set_aside(checkpoints, companions, err) : WH_OK, err);
}

static void remove_oldest(const wh_checkpoints *checkpoints) {
    g_autoptr(GArray) numbers = list_numbers(checkpoints);
    for (size_t k = (size_t)checkpoints->keep; k < numbers->len; k++) {
        g_autofree char *path = path_of(checkpoints, g_array_index(numbers, int, k));
        if (unlink(path) != 0) wh_warn("%s: cannot remove: %s", path, g_strerror(errno));
    }
}

wh_status wh_checkpoints_write(wh_checkpoints *checkpoints, wh_archive_writer *writer,
                               wh_error *err) {
    g_autofree char *path = path_of(checkpoints, checkpoints->newest + 1);
    WH_TRY(wh_archive_commit(writer, path, err));
    checkpoints->newest++;
    if (wh_rank() == 0) remove_oldest(checkpoints);
    return WH_OK;
}

char *wh_checkpoints_newest_file(const wh_checkpoints *checkpoints) {
    return checkpoints->newest ? file_of(checkpoints->newest) : NULL;
}
