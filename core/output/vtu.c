/* After the XML comes "_", and then each array as its size in bytes (UInt64) and its data. An
 * array's `offset` counts from the byte after the "_". */
#include "output/vtu.h"

#include "base/comm.h"
#include "base/files.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>

enum { POINTS, CONNECTIVITY, OFFSETS, TYPES, FIRST_FIELD };
enum { BUFFER_BYTES = 1 << 18 };

typedef struct array {
    size_t item_bytes; /* per point or cell */
    uint64_t start, bytes;
    uint64_t next; /* where this rank's buffer goes */
    size_t buffered;
    char *buffer;
} array;

typedef struct tally {
    int64_t points, cells;
} tally;

struct wh_vtu {
    wh_vtu_layout layout;
    wh_draft draft;
    wh_error failure; /* of the first write that failed */
    int corners;
    tally next, total;
    int array_count;
    uint64_t bytes;
    array arrays[FIRST_FIELD + WH_VTU_MAX_FIELDS];
};

static void write_at(wh_vtu *vtu, uint64_t offset, const void *bytes, size_t size) {
    if (vtu->failure.status != WH_OK) return;
    wh_write_at(vtu->draft.descriptor, vtu->draft.path, offset, bytes, size, &vtu->failure);
}

static void flush(wh_vtu *vtu, array *a) {
    write_at(vtu, a->next, a->buffer, a->buffered);
    a->next += a->buffered;
    a->buffered = 0;
}

static void append(wh_vtu *vtu, int index, const void *item) {
    array *a = &vtu->arrays[index];
    if (a->buffered + a->item_bytes > BUFFER_BYTES) flush(vtu, a);
    memcpy(a->buffer + a->buffered, item, a->item_bytes);
    a->buffered += a->item_bytes;
}

static void count_over_ranks(wh_vtu *vtu) {
    const tally mine = {vtu->layout.points, vtu->layout.cells};
    size_t bytes;
    g_autofree tally *all = wh_all_gather(&mine, sizeof mine, &bytes);
    for (int rank = 0; rank < wh_ranks(); rank++) {
        if (rank == wh_rank()) vtu->next = vtu->total;
        vtu->total.points += all[rank].points;
        vtu->total.cells += all[rank].cells;
    }
}

static void add_array(wh_vtu *vtu, GString *xml, const char *name, const char *type,
                      size_t item_bytes, int components, bool per_point) {
    const uint64_t items = (uint64_t)(per_point ? vtu->total.points : vtu->total.cells);
    const uint64_t before = (uint64_t)(per_point ? vtu->next.points : vtu->next.cells);
    vtu->arrays[vtu->array_count++] =
        (array){.item_bytes = item_bytes,
                .start = vtu->bytes,
                .bytes = items * item_bytes,
                .next = vtu->bytes + sizeof(uint64_t) + before * item_bytes,
                .buffer = g_malloc(BUFFER_BYTES)};
    g_string_append_printf(xml, "<DataArray Name=\"%s\" type=\"%s\" ", name, type);
    if (components > 1) g_string_append_printf(xml, "NumberOfComponents=\"%d\" ", components);
    g_string_append_printf(xml, "format=\"appended\" offset=\"%" PRIu64 "\"/>\n", vtu->bytes);
    vtu->bytes += sizeof(uint64_t) + items * item_bytes;
}

/* Describes the arrays, and lays them out as it goes. */
static GString *describe(wh_vtu *vtu) {
    const wh_vtu_layout *layout = &vtu->layout;
    GString *xml = g_string_new(NULL);
    g_string_printf(xml,
                    "<?xml version=\"1.0\"?>\n"
                    "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"%sEndian\" "
                    "header_type=\"UInt64\">\n<UnstructuredGrid>\n<FieldData>\n"
                    "<DataArray Name=\"TimeValue\" type=\"Float64\" NumberOfTuples=\"1\" "
                    "format=\"ascii\">%.15g</DataArray>\n</FieldData>\n"
                    "<Piece NumberOfPoints=\"%" PRId64 "\" NumberOfCells=\"%" PRId64 "\">\n"
                    "<Points>\n",
                    G_BYTE_ORDER == G_LITTLE_ENDIAN ? "Little" : "Big", layout->time,
                    vtu->total.points, vtu->total.cells);
    add_array(vtu, xml, "Points", "Float64", 3 * sizeof(double), 3, true);
    g_string_append(xml, "</Points>\n<Cells>\n");
    add_array(vtu, xml, "connectivity", "Int64", vtu->corners * sizeof(int64_t), 1, false);
    add_array(vtu, xml, "offsets", "Int64", sizeof(int64_t), 1, false);
    add_array(vtu, xml, "types", "UInt8", 1, 1, false);
    const char *section = layout->on_points ? "PointData" : "CellData";
    g_string_append_printf(xml, "</Cells>\n<%s>\n", section);
    for (int f = 0; f < layout->field_count; f++) {
        const wh_vtu_field field = layout->fields[f];
        add_array(vtu, xml, field.name, "Float64", field.components * sizeof(double),
                  field.components, layout->on_points);
    }
    g_string_append_printf(
        xml, "</%s>\n</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_", section);
    return xml;
}

static void write_framework(wh_vtu *vtu, const GString *xml) {
    static const char ending[] = "\n</AppendedData>\n</VTKFile>\n";
    write_at(vtu, 0, xml->str, xml->len);
    for (const array *a = vtu->arrays; a < vtu->arrays + vtu->array_count; a++)
        write_at(vtu, xml->len + a->start, &a->bytes, sizeof a->bytes);
    write_at(vtu, xml->len + vtu->bytes, ending, sizeof ending - 1);
}

static int corners_of(wh_vtu_cell cell) {
    switch (cell) {
    case WH_VTU_LINE: return 2;
    case WH_VTU_TRIANGLE: return 3;
    case WH_VTU_QUAD: return 4;
    default: return 8;
    }
}

wh_status wh_vtu_open(const char *path, const wh_vtu_layout *layout, wh_vtu **vtu, wh_error *err) {
    wh_draft draft;
    WH_TRY(wh_draft_open(&draft, path, err));
    wh_vtu *made = *vtu = g_new(wh_vtu, 1);
    *made = (wh_vtu){.layout = *layout, .draft = draft, .corners = corners_of(layout->cell)};
    count_over_ranks(made);
    g_autoptr(GString) xml = describe(made);
    for (int a = 0; a < made->array_count; a++) made->arrays[a].next += xml->len;
    if (wh_rank() == 0) write_framework(made, xml);
    return WH_OK;
}

int64_t wh_vtu_add_point(wh_vtu *vtu, const double position[3]) {
    append(vtu, POINTS, position);
    return vtu->next.points++;
}

void wh_vtu_add_cell(wh_vtu *vtu, const int64_t *corners) {
    const int64_t end = ++vtu->next.cells * vtu->corners;
    const uint8_t type = (uint8_t)vtu->layout.cell;
    append(vtu, CONNECTIVITY, corners);
    append(vtu, OFFSETS, &end);
    append(vtu, TYPES, &type);
}

void wh_vtu_add_values(wh_vtu *vtu, const double *values) {
    for (int f = 0; f < vtu->layout.field_count; f++) {
        append(vtu, FIRST_FIELD + f, values);
        values += vtu->layout.fields[f].components;
    }
}

wh_status wh_vtu_finish(wh_vtu *vtu, wh_status status, wh_error *err) {
    for (array *a = vtu->arrays; a < vtu->arrays + vtu->array_count; a++) {
        flush(vtu, a);
        g_free(a->buffer);
    }
    if (status == WH_OK && vtu->failure.status != WH_OK) {
        *err = vtu->failure;
        status = err->status;
    }
    status = wh_draft_finish(&vtu->draft, status, false, err);
    g_free(vtu);
    return status;
}
