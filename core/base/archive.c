#include "base/archive.h"

#include "base/comm.h"
#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

_Static_assert(G_BYTE_ORDER == G_LITTLE_ENDIAN, "checkpoints are little-endian");

enum { FORMAT_VERSION = 1, NAME_BYTES = 64, CHUNK_BYTES = 1 << 20 };
static const char magic[8] = {'W', 'H', 'O', 'R', 'L', 'C', 'K', 'P'};

/* The file is a header, one entry per record in order of name, and the records in that order. */
typedef struct header {
    char magic[8];
    uint64_t version, file_size, record_count, table_hash;
} header;

typedef struct entry {
    char name[NAME_BYTES]; /* padded with zeros */
    uint64_t offset, size, hash;
} entry;

typedef struct pending_record {
    entry entry;
    void *bytes; /* if there is no `fill` */
    wh_record_fill *fill;
    void *context;
    size_t index;
} pending_record;

struct wh_archive_writer {
    GArray *records;
};

struct wh_archive {
    char *path;
    int descriptor;
    size_t count;
    entry *table;
};

/* Compares entries, or a name with an entry, which begins with its own. */
static int by_name(const void *a, const void *b) { return strncmp(a, b, NAME_BYTES); }

static entry *find(const entry *table, size_t count, const char *name) {
    return count ? bsearch(name, table, count, sizeof *table, by_name) : NULL;
}

static uint64_t end_of_table(size_t count) { return sizeof(header) + count * sizeof(entry); }

static void clear_record(void *record) { g_free(((pending_record *)record)->bytes); }

wh_archive_writer *wh_archive_writer_new(void) {
    wh_archive_writer *writer = g_new(wh_archive_writer, 1);
    writer->records = g_array_new(FALSE, FALSE, sizeof(pending_record));
    g_array_set_clear_func(writer->records, clear_record);
    return writer;
}

void wh_archive_writer_free(wh_archive_writer *writer) {
    if (!writer) return;
    g_array_unref(writer->records);
    g_free(writer);
}

static void add(wh_archive_writer *writer, const char *name, pending_record record) {
    g_assert(strlen(name) < NAME_BYTES);
    g_strlcpy(record.entry.name, name, NAME_BYTES);
    g_array_append_val(writer->records, record);
}

void wh_archive_add(wh_archive_writer *writer, const char *name, const void *bytes, size_t size) {
    add(writer, name, (pending_record){.entry.size = size, .bytes = g_memdup2(bytes, size)});
}

void wh_archive_add_later(wh_archive_writer *writer, const char *name, size_t size,
                          wh_record_fill *fill, void *context, size_t index) {
    add(writer, name,
        (pending_record){.entry.size = size, .fill = fill, .context = context, .index = index});
}

/* The entries of all ranks, sorted and placed, but without their hashes. */
static entry *gather_table(const GArray *records, header *head) {
    g_autofree entry *own = g_new(entry, records->len);
    for (size_t k = 0; k < records->len; k++) {
        own[k] = g_array_index(records, pending_record, k).entry;
    }
    size_t bytes = 0;
    entry *table = wh_all_gather(own, records->len * sizeof *own, &bytes);
    const size_t count = bytes / sizeof *table;
    if (count) qsort(table, count, sizeof *table, by_name);
    uint64_t offset = end_of_table(count);
    for (size_t k = 0; k < count; k++) {
        g_assert(k == 0 || by_name(&table[k - 1], &table[k]) != 0);
        table[k].offset = offset;
        offset += table[k].size;
    }
    *head = (header){.version = FORMAT_VERSION, .file_size = offset, .record_count = count};
    memcpy(head->magic, magic, sizeof magic);
    return table;
}

static wh_status write_record(const wh_draft *draft, const pending_record *record, entry *place,
                              wh_error *err) {
    g_autofree void *filled = record->fill ? g_malloc0(place->size) : NULL;
    if (filled) record->fill(record->context, record->index, filled);
    const void *bytes = record->fill ? filled : record->bytes;
    place->hash = XXH3_64bits(bytes, place->size);
    return wh_write_at(draft->descriptor, draft->path, place->offset, bytes, place->size, err);
}

static wh_status write_table(const wh_draft *draft, header head, const entry *table,
                             wh_error *err) {
    const size_t bytes = head.record_count * sizeof *table;
    head.table_hash = XXH3_64bits(table, bytes);
    WH_TRY(wh_write_at(draft->descriptor, draft->path, sizeof head, table, bytes, err));
    return wh_write_at(draft->descriptor, draft->path, 0, &head, sizeof head, err);
}

wh_status wh_archive_commit(wh_archive_writer *writer, const char *path, wh_error *err) {
    header head;
    g_autofree entry *table = gather_table(writer->records, &head);
    wh_draft draft;
    WH_TRY(wh_draft_open(&draft, path, err));
    wh_status status = WH_OK;
    for (size_t k = 0; k < writer->records->len && status == WH_OK; k++) {
        const pending_record *record = &g_array_index(writer->records, pending_record, k);
        status =
            write_record(&draft, record, find(table, head.record_count, record->entry.name), err);
    }
    /* The ranks' tables differ only in the hashes, each of which is zero on all ranks but one. */
    wh_all_merge(table, head.record_count * sizeof *table);
    if (status == WH_OK && wh_rank() == 0) status = write_table(&draft, head, table, err);
    return wh_draft_finish(&draft, status, true, err);
}

static wh_status unreadable(const wh_archive *archive, wh_error *err) {
    return wh_fail(err, WH_FAILED, "%s: cannot read: %s", archive->path, strerror(errno));
}

static wh_status damaged(const wh_archive *archive, const char *part, wh_error *err) {
    g_autofree char *printable = g_strescape(part, NULL);
    return wh_fail(err, WH_BAD_INPUT, "%s: corrupt: '%s' is not as it was written", archive->path,
                   printable);
}

static wh_status read_at(const wh_archive *archive, uint64_t offset, void *bytes, size_t size,
                         wh_error *err) {
    for (size_t done = 0; done < size;) {
        const ssize_t got =
            pread(archive->descriptor, (char *)bytes + done, size - done, (off_t)(offset + done));
        if (got < 0 && errno == EINTR) continue;
        if (got < 0) return unreadable(archive, err);
        if (got == 0) return wh_fail(err, WH_BAD_INPUT, "%s: truncated", archive->path);
        done += (size_t)got;
    }
    return WH_OK;
}

static wh_status read_header(const wh_archive *archive, header *head, wh_error *err) {
    struct stat file;
    if (archive->descriptor < 0 || fstat(archive->descriptor, &file) != 0) {
        return unreadable(archive, err);
    }
    WH_TRY(read_at(archive, 0, head, sizeof *head, err));
    if (memcmp(head->magic, magic, sizeof magic) != 0) {
        return wh_fail(err, WH_BAD_INPUT, "%s: corrupt, or not a checkpoint", archive->path);
    }
    if (head->version != FORMAT_VERSION) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: corrupt, or from a newer whorl: its format is %" PRIu64 ", not %d",
                       archive->path, head->version, FORMAT_VERSION);
    }
    const uint64_t size = (uint64_t)file.st_size;
    if (head->file_size != size) {
        return wh_fail(err, WH_BAD_INPUT, "%s: %s: it has %" PRIu64 " bytes, not %" PRIu64,
                       archive->path, size < head->file_size ? "truncated" : "corrupt", size,
                       head->file_size);
    }
    return head->record_count <= (size - sizeof *head) / sizeof(entry)
               ? WH_OK
               : damaged(archive, "header", err);
}

/* Reads in chunks, so a size is believed only after the bytes have matched their hash. */
static wh_status verify(const wh_archive *archive, const entry *part, wh_error *err) {
    g_autofree void *chunk = g_malloc(MIN(part->size, CHUNK_BYTES));
    XXH3_state_t *state = XXH3_createState();
    XXH3_64bits_reset(state);
    wh_status status = WH_OK;
    for (uint64_t done = 0; done < part->size && status == WH_OK; done += CHUNK_BYTES) {
        const size_t size = MIN(part->size - done, CHUNK_BYTES);
        status = read_at(archive, part->offset + done, chunk, size, err);
        if (status == WH_OK) XXH3_64bits_update(state, chunk, size);
    }
    if (status == WH_OK && XXH3_64bits_digest(state) != part->hash) {
        status = damaged(archive, part->name, err);
    }
    XXH3_freeState(state);
    return status;
}

static bool tiles_the_file(const entry *table, size_t count, uint64_t file_size) {
    uint64_t offset = end_of_table(count);
    for (size_t k = 0; k < count; k++) {
        const entry *record = &table[k];
        if (record->name[NAME_BYTES - 1] || (k > 0 && by_name(record - 1, record) >= 0))
            return false;
        if (record->offset != offset || record->size > file_size - offset) return false;
        offset += record->size;
    }
    return offset == file_size;
}

static wh_status read_and_verify(wh_archive *archive, wh_error *err) {
    header head = {0};
    WH_TRY(read_header(archive, &head, err));
    const entry table = {"table", sizeof head, head.record_count * sizeof(entry), head.table_hash};
    WH_TRY(verify(archive, &table, err));
    archive->count = head.record_count;
    archive->table = g_new(entry, archive->count);
    WH_TRY(read_at(archive, table.offset, archive->table, table.size, err));
    if (!tiles_the_file(archive->table, archive->count, head.file_size)) {
        return damaged(archive, table.name, err);
    }
    const size_t rank = (size_t)wh_rank(), ranks = (size_t)wh_ranks();
    for (size_t k = archive->count * rank / ranks; k < archive->count * (rank + 1) / ranks; k++) {
        WH_TRY(verify(archive, &archive->table[k], err));
    }
    return WH_OK;
}

wh_status wh_archive_open(const char *path, wh_archive **archive, wh_error *err) {
    wh_archive *opened = g_new0(wh_archive, 1);
    opened->path = g_strdup(path);
    opened->descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    const wh_status status = wh_agree(read_and_verify(opened, err), err);
    if (status != WH_OK) g_clear_pointer(&opened, wh_archive_close);
    *archive = opened;
    return status;
}

void wh_archive_close(wh_archive *archive) {
    if (!archive) return;
    if (archive->descriptor >= 0) close(archive->descriptor);
    g_free(archive->table);
    g_free(archive->path);
    g_free(archive);
}

const char *wh_archive_path(const wh_archive *archive) { return archive->path; }

bool wh_archive_has(const wh_archive *archive, const char *name) {
    return find(archive->table, archive->count, name) != NULL;
}

wh_status wh_archive_read_into(const wh_archive *archive, const char *name, void *bytes,
                               size_t size, wh_error *err) {
    const entry *record = find(archive->table, archive->count, name);
    if (!record || record->size != size) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: its record '%s' is %s, so it is not a checkpoint of this case; "
                       "choose another folder with --out, or leave out --restart",
                       archive->path, name, record ? "of the wrong size" : "missing");
    }
    return read_at(archive, record->offset, bytes, size, err);
}

wh_status wh_archive_read(const wh_archive *archive, const char *name, void **bytes, size_t *size,
                          wh_error *err) {
    const entry *record = find(archive->table, archive->count, name);
    *size = record ? record->size : 0;
    *bytes = g_malloc(*size);
    const wh_status status = wh_archive_read_into(archive, name, *bytes, *size, err);
    if (status != WH_OK) g_clear_pointer(bytes, g_free);
    return status;
}

wh_status wh_archive_senseless(const wh_archive *archive, const char *name, wh_error *err) {
    return wh_fail(err, WH_BAD_INPUT, "%s: the record '%s' makes no sense; remove this checkpoint",
                   wh_archive_path(archive), name);
}
