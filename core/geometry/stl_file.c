#include "geometry/stl_file.h"

#include "base/text.h"
#include "geometry/kind.h"
#include "geometry/number.h"

#include <glib.h>
#include <string.h>
#include <xxhash.h>

enum { HEADER_BYTES = 84, FACET_BYTES = 50, SNIFFED_BYTES = 8192 };

/* ---- Sharing vertices as they arrive ---- */

typedef struct collector {
    const char *path;
    GArray *vertices, *facets;
    uint32_t *slots; /* an open hash table of vertex numbers, from 1 */
    size_t slot_count;
} collector;

static uint32_t *slot_for(const collector *c, vec p) {
    size_t i = XXH3_64bits(&p, sizeof p) & (c->slot_count - 1);
    while (c->slots[i] && !vec_equal(g_array_index(c->vertices, vec, c->slots[i] - 1), p)) {
        i = (i + 1) & (c->slot_count - 1);
    }
    return &c->slots[i];
}

static uint32_t vertex_number(collector *c, vec p) {
    if (2 * (size_t)c->vertices->len >= c->slot_count) {
        g_free(c->slots);
        c->slot_count = MAX(4 * c->slot_count, 1024);
        c->slots = g_new0(uint32_t, c->slot_count);
        for (uint32_t v = 0; v < c->vertices->len; v++) {
            *slot_for(c, g_array_index(c->vertices, vec, v)) = v + 1;
        }
    }
    p = vec_add(p, vec_of(0, 0, 0)); /* turns -0 into 0 */
    uint32_t *slot = slot_for(c, p);
    if (!*slot) *slot = g_array_append_val(c->vertices, p)->len;
    return *slot - 1;
}

static wh_status refuse_size(const char *path, wh_error *err) {
    return wh_fail(err, WH_BAD_INPUT,
                   "%s: more than %d facets, which is the limit; export it more coarsely", path,
                   WH_MAX_TRIANGLES);
}

static wh_status add_facet(collector *c, const vec corner[3], wh_error *err) {
    if (c->facets->len == WH_MAX_TRIANGLES) return refuse_size(c->path, err);
    wh_facet facet = {.winding = 1};
    for (int i = 0; i < 3; i++) facet.corner[i] = vertex_number(c, corner[i]);
    g_array_append_val(c->facets, facet);
    return WH_OK;
}

/* ---- Binary: 80 bytes of anything, a count, then per facet 12 floats and 2 spare bytes ---- */

static uint32_t word_at(const char *bytes) {
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return GUINT32_FROM_LE(word);
}

static double float_at(const char *bytes) {
    const uint32_t word = word_at(bytes);
    float value;
    memcpy(&value, &word, sizeof value);
    return value;
}

static wh_status parse_binary(collector *c, const char *bytes, size_t size, wh_error *err) {
    if (size < HEADER_BYTES) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: not an STL file: it has only %zu bytes, and no facet", c->path, size);
    }
    const size_t present = (size - HEADER_BYTES) / FACET_BYTES;
    size_t count = word_at(bytes + HEADER_BYTES - 4);
    if (count > present) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: not ASCII STL, and as binary STL it announces %zu facets but holds "
                       "%zu; it is cut short or of another format, so export it again",
                       c->path, count, present);
    }
    if (count < present && (count == 0 || size == HEADER_BYTES + present * FACET_BYTES)) {
        wh_warn("%s: the header counts %zu facets, but the file holds %zu; reading them all",
                c->path, count, present);
        count = present;
    }
    if (count > WH_MAX_TRIANGLES) return refuse_size(c->path, err);
    for (size_t f = 0; f < count; f++) {
        vec corner[3];
        for (size_t i = 0; i < 3; i++) {
            const char *at = bytes + HEADER_BYTES + f * FACET_BYTES + 12 * (i + 1);
            corner[i] = vec_of(float_at(at), float_at(at + 4), float_at(at + 8));
            if (!wh_is_position(corner[i])) {
                return wh_fail(err, WH_BAD_INPUT,
                               "%s: facet %zu has a coordinate that is not a number, or is over "
                               "%g; export the file again",
                               c->path, f + 1, WH_MAX_LENGTH);
            }
        }
        WH_TRY(add_facet(c, corner, err));
    }
    return WH_OK;
}

/* ---- ASCII: only the vertices, and the words that end a facet, carry meaning ---- */

typedef struct reader {
    const char *at;
    size_t line;
    const char *line_end; /* of the last line that named a solid */
} reader;

/* The length of the space at `c`, which may be a no-break space; else zero. */
static int space_at(const char *c) {
    if (g_ascii_isspace(*c) || *c == ';' || *c == '"') return 1;
    return c[0] == '\xc2' && c[1] == '\xa0' ? 2 : 0;
}

static void skip_spaces(reader *r) {
    for (int length; (length = *r->at == ',' ? 1 : space_at(r->at)); r->at += length) {
        r->line += *r->at == '\n';
    }
}

static bool ends_word(const char *c) { return *c == '\0' || *c == ',' || space_at(c); }

static bool take_word(reader *r, const char *word) {
    if (g_ascii_tolower(*r->at) != *word) return false;
    const size_t length = strlen(word);
    if (g_ascii_strncasecmp(r->at, word, length) != 0 || !ends_word(r->at + length)) return false;
    r->at += length;
    return true;
}

/* A solid's name may be any text, keywords too; but some files are all on one line. */
static void skip_name(reader *r) {
    if (r->at < r->line_end) return;
    r->line_end = r->at + strcspn(r->at, "\n");
    for (const char *c = r->at; c < r->line_end; c++) {
        if (g_ascii_strncasecmp(c, "endloop", 7) == 0) return;
    }
    r->at = r->line_end;
}

static wh_status read_vertex(reader *r, const char *path, vec *vertex, wh_error *err) {
    const size_t line = r->line;
    /* "1,5 2 3" has a decimal comma; "1,5,2" has none. */
    skip_spaces(r);
    const char *second = r->at;
    double ignored;
    const bool decimal_comma = wh_scan_number(&second, true, &ignored) &&
                               (space_at(second) || (*second == ',' && space_at(second + 1)));
    bool is_whole = true;
    for (int a = 0; a < 3 && is_whole; a++) {
        skip_spaces(r);
        is_whole = wh_scan_number(&r->at, decimal_comma, &vertex->at[a]) &&
                   (ends_word(r->at) || *r->at == '-');
    }
    if (is_whole && wh_is_position(*vertex)) return WH_OK;
    return wh_fail(err, WH_BAD_INPUT,
                   "%s:%zu: a vertex needs three finite numbers; correct the line, or export the "
                   "file again",
                   path, line);
}

static wh_status parse_ascii(collector *c, const char *text, wh_error *err) {
    reader r = {text, 1, text};
    vec corner[3] = {0};
    size_t corners = 0;
    bool in_facet = false;
    for (skip_spaces(&r); *r.at; skip_spaces(&r)) {
        if (take_word(&r, "vertex")) {
            in_facet = true;
            WH_TRY(read_vertex(&r, c->path, &corner[MIN(corners, 2)], err));
            if (++corners < 3) continue;
            WH_TRY(add_facet(c, corner, err));
            corner[1] = corner[2]; /* a longer loop is a fan of triangles */
        } else if (take_word(&r, "outer")) {
            if (corners > 0) break;
        } else if (take_word(&r, "loop")) {
            in_facet = true;
        } else if (take_word(&r, "endloop") || take_word(&r, "endfacet") || take_word(&r, "end")) {
            if (in_facet && corners < 3) break;
            in_facet = false;
            corners = 0;
        } else if (take_word(&r, "solid") || take_word(&r, "endsolid") || *r.at == '#') {
            skip_name(&r);
            r.at += *r.at == '#';
        } else {
            while (!ends_word(r.at)) r.at++;
        }
        in_facet &= c->facets->len > 0 || corners > 0; /* a title may hold any word */
    }
    if (!in_facet) return WH_OK;
    return wh_fail(err, WH_BAD_INPUT,
                   "%s:%zu: a facet needs three vertices and 'endloop', but this one stops after "
                   "%zu; the file is damaged or cut short, so export it again",
                   c->path, r.line, corners);
}

/* Binary files may start with "solid" too, so look at the size, and for words further on. */
static bool is_ascii(const char *bytes, size_t size) {
    if (size >= HEADER_BYTES &&
        size == HEADER_BYTES + (size_t)word_at(bytes + HEADER_BYTES - 4) * FACET_BYTES) {
        return false;
    }
    char start[SNIFFED_BYTES + 1];
    size_t length = 0;
    for (size_t i = 0; i < MIN(size, SNIFFED_BYTES); i++) { /* UTF-16 and UTF-32 hold zeros */
        if (bytes[i]) start[length++] = g_ascii_tolower(bytes[i]);
    }
    start[length] = '\0';
    return (strstr(start, "vertex") && strstr(start, "loop")) || strstr(start, "endsolid");
}

static wh_status parse(collector *c, const char *bytes, size_t size, wh_error *err) {
    if (!is_ascii(bytes, size)) return parse_binary(c, bytes, size, err);
    g_autofree char *text = NULL;
    WH_TRY(wh_decode_text(bytes, size, c->path, &text, err));
    return parse_ascii(c, text, err);
}

wh_status wh_stl_parse(const char *bytes, size_t size, const char *path, wh_surface *surface,
                       wh_error *err) {
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(vec));
    g_autoptr(GArray) facets = g_array_new(FALSE, FALSE, sizeof(wh_facet));
    collector c = {.path = path, .vertices = vertices, .facets = facets};
    const wh_status status = parse(&c, bytes, size, err);
    g_free(c.slots);
    WH_TRY(status);
    if (facets->len == 0) {
        return wh_fail(err, WH_BAD_INPUT, "%s: the file holds no facets; export the body again",
                       path);
    }
    surface->corners = 3;
    surface->vertices = g_array_steal(vertices, &surface->vertex_count);
    surface->facets = g_array_steal(facets, &surface->facet_count);
    return WH_OK;
}
