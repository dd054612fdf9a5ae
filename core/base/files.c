#include "base/files.h"

#include "base/comm.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* File systems allow 255 bytes; this leaves room for frame numbers and endings. */
enum { MAX_NAME_BYTES = 120 };

static bool may_stay(gunichar c, bool at_an_end) {
    if (g_unichar_isalnum(c) || g_unichar_ismark(c)) return true;
    if (c == ' ' || c == '.' || c == '-') return !at_an_end;
    return c < 128 && strchr("_+,=()", (int)c);
}

char *wh_safe_name(const char *name) {
    g_autofree char *text = g_utf8_make_valid(name, -1);
    GString *safe = g_string_new(NULL);
    for (const char *at = text; *at && safe->len < MAX_NAME_BYTES; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        g_string_append_unichar(safe, may_stay(c, at == text || !*g_utf8_next_char(at)) ? c : '_');
    }
    if (safe->len == 0) g_string_append_c(safe, '_');
    return g_string_free(safe, FALSE);
}

wh_status wh_make_folder(const char *path, wh_error *err) {
    if (g_mkdir_with_parents(path, 0777) == 0) return WH_OK;
    return wh_fail(err, WH_FAILED, "%s: cannot make this folder: %s; choose another with --out",
                   path, strerror(errno));
}

wh_status wh_fail_to_write(wh_error *err, const char *path, int error_number) {
    const bool full = error_number == ENOSPC || error_number == EDQUOT || error_number == EFBIG;
    return wh_fail(err, WH_FAILED, "%s: cannot write: %s; %s", path, strerror(error_number),
                   full ? "older files are whole, so make room and go on with --restart"
                        : "check the folder, or choose another with --out");
}

wh_status wh_write_at(int descriptor, const char *path, uint64_t offset, const void *bytes,
                      size_t size, wh_error *err) {
    for (size_t done = 0; done < size;) {
        const ssize_t written =
            pwrite(descriptor, (const char *)bytes + done, size - done, (off_t)(offset + done));
        if (written < 0 && errno == EINTR) continue;
        if (written <= 0) return wh_fail_to_write(err, path, written < 0 ? errno : ENOSPC);
        done += (size_t)written;
    }
    return WH_OK;
}

/* The hidden name is fixed, so that the next run clears what a killed one left. */
static wh_draft draft_of(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path), *name = g_path_get_basename(path);
    return (wh_draft){.descriptor = -1,
                      .path = g_strdup(path),
                      .hidden_path = g_strdup_printf("%s/.%s.part", folder, name)};
}

static wh_status open_hidden(wh_draft *draft, bool create, wh_error *err) {
    if (create) unlink(draft->hidden_path);
    const int flags = O_WRONLY | O_CLOEXEC | (create ? O_CREAT | O_EXCL : 0);
    draft->descriptor = open(draft->hidden_path, flags, 0666);
    return draft->descriptor < 0 ? wh_fail_to_write(err, draft->path, errno) : WH_OK;
}

/* Network file systems report a full disk only here. */
static wh_status close_hidden(wh_draft *draft, wh_status status, bool durable, wh_error *err) {
    if (draft->descriptor < 0) return status;
    if (status == WH_OK && durable && fsync(draft->descriptor) != 0)
        status = wh_fail_to_write(err, draft->path, errno);
    if (close(draft->descriptor) != 0 && status == WH_OK)
        status = wh_fail_to_write(err, draft->path, errno);
    return status;
}

static wh_status move_or_remove(const wh_draft *draft, wh_status status, wh_error *err) {
    if (status == WH_OK && rename(draft->hidden_path, draft->path) != 0)
        status = wh_fail_to_write(err, draft->path, errno);
    if (status != WH_OK) unlink(draft->hidden_path);
    return status;
}

/* Best effort: some file systems cannot sync a folder. */
static void sync_folder_of(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    const int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0) return;
    fsync(descriptor);
    close(descriptor);
}

static void free_draft(wh_draft *draft) {
    g_free(draft->path);
    g_free(draft->hidden_path);
}

wh_status wh_replace_file(const char *path, const void *bytes, size_t size, wh_error *err) {
    wh_draft draft = draft_of(path);
    wh_status status = open_hidden(&draft, true, err);
    if (status == WH_OK) status = wh_write_at(draft.descriptor, path, 0, bytes, size, err);
    status = move_or_remove(&draft, close_hidden(&draft, status, false, err), err);
    free_draft(&draft);
    return status;
}

wh_status wh_draft_open(wh_draft *draft, const char *path, wh_error *err) {
    *draft = draft_of(path);
    const bool first = wh_rank() == 0;
    wh_status status = wh_agree(first ? open_hidden(draft, true, err) : WH_OK, err);
    if (status == WH_OK) status = wh_agree(first ? WH_OK : open_hidden(draft, false, err), err);
    return status == WH_OK ? WH_OK : wh_draft_finish(draft, status, false, err);
}

wh_status wh_draft_finish(wh_draft *draft, wh_status status, bool durable, wh_error *err) {
    status = wh_agree(close_hidden(draft, status, durable, err), err);
    if (wh_rank() == 0) {
        status = move_or_remove(draft, status, err);
        if (status == WH_OK && durable) sync_folder_of(draft->path);
    }
    free_draft(draft);
    return wh_agree(status, err);
}
