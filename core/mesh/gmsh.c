#include "mesh/gmsh.h"

#include "base/text.h"
#include "mesh/gmsh_cursor.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const size_t max_file_bytes = (size_t)2 << 30;
enum { MAX_NODES = 40000000, MAX_ELEMENTS = 40000000, MAX_GROUPS_PER_CURVE = 64 };
static const double max_coordinate = 1e30;

typedef struct tagged_node {
    uint64_t tag;
    int32_t index;
} tagged_node;

typedef struct reader {
    wh_gmsh_cursor in;
    int version; /* 2 or 4; zero before the header */
    wh_mesh_elements elements;
    GArray *tags; /* of tagged_node; sorted once elements begin */
    bool sorted;
    GTree *curve_groups; /* version 4: a curve's tag -> GArray of its physical groups */
} reader;

/* ---- Header, names and entities ---- */

static void read_format(reader *r) {
    wh_gmsh_cursor *in = &r->in;
    const double version = wh_gmsh_real(in, "the format's version");
    if (!(version >= 2 && version < 3) && version != 4.1) {
        wh_gmsh_fail(in,
                     "this is version %g of the MSH format, and whorl reads 2.2 and 4.1; convert "
                     "it with: gmsh FILE -save -format msh41 -o NEW.msh",
                     version);
    }
    r->version = version < 3 ? 2 : 4;
    const bool binary = wh_gmsh_int(in, "0 for text or 1 for binary") != 0;
    const int data_size = wh_gmsh_int(in, "the data size");
    wh_gmsh_end_line(in);
    if (!binary) return;
    if (data_size != 8 && !(data_size == 4 && r->version == 4)) {
        wh_gmsh_fail(in, "a data size of %d is not supported; save the mesh as text", data_size);
    }
    in->size_bytes = r->version == 2 ? 4 : data_size;
    in->binary_file = in->binary = true;
    const int32_t one = wh_gmsh_int(in, "the byte-order mark");
    in->swapped = one == 1 << 24;
    if (one != 1 && !in->swapped) {
        wh_gmsh_fail(in, "the binary data are damaged; was the file edited or copied as text?");
    }
}

/* A negative tag only reverses the curve. */
static int32_t read_group(wh_gmsh_cursor *in) {
    const int32_t tag = wh_gmsh_int(in, "a physical tag");
    return tag == INT32_MIN ? 0 : abs(tag);
}

static void read_names(reader *r) {
    wh_gmsh_cursor *in = &r->in;
    in->binary = false;
    for (uint64_t n = wh_gmsh_size(in, "the number of names"); n > 0 && !in->failed; n--) {
        const int dimension = wh_gmsh_int(in, "a physical group's dimension");
        const int32_t group = read_group(in);
        g_autofree char *name = wh_gmsh_name(in);
        if (dimension != 1 || !*name) continue;
        g_tree_insert(r->elements.names, GINT_TO_POINTER(group), g_steal_pointer(&name));
    }
}

static void skip_ints(wh_gmsh_cursor *in, uint64_t count, const char *what) {
    for (; count > 0 && !in->failed; count--) wh_gmsh_int(in, what);
}

static void skip_reals(wh_gmsh_cursor *in, int count) {
    for (; count > 0 && !in->failed; count--) wh_gmsh_real(in, "a coordinate");
}

static void read_entity(reader *r, int dimension, bool partitioned) {
    wh_gmsh_cursor *in = &r->in;
    const int32_t tag = wh_gmsh_int(in, "an entity's tag");
    int parent_dimension = dimension;
    if (partitioned) {
        parent_dimension = wh_gmsh_int(in, "the parent's dimension");
        wh_gmsh_int(in, "the parent's tag");
        skip_ints(in, wh_gmsh_size(in, "the number of partitions"), "a partition");
    }
    skip_reals(in, dimension == 0 ? 3 : 6);
    g_autoptr(GArray) groups = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (uint64_t n = wh_gmsh_size(in, "the number of physical tags"); n > 0 && !in->failed; n--) {
        const int32_t group = read_group(in);
        g_array_append_val(groups, group);
    }
    if (dimension > 0) skip_ints(in, wh_gmsh_size(in, "the number of bounds"), "a bound's tag");
    if (dimension != 1 || parent_dimension != 1) return;
    if (groups->len > MAX_GROUPS_PER_CURVE) {
        wh_gmsh_fail(in, "curve %d is in more than %d physical groups", tag, MAX_GROUPS_PER_CURVE);
    }
    g_tree_insert(r->curve_groups, GINT_TO_POINTER(tag), g_steal_pointer(&groups));
}

static void read_entities(reader *r, bool partitioned) {
    wh_gmsh_cursor *in = &r->in;
    if (partitioned) {
        wh_gmsh_size(in, "the number of partitions");
        skip_ints(in, 2 * wh_gmsh_size(in, "the number of ghost entities"), "a ghost entity");
    }
    uint64_t count[4];
    for (int d = 0; d < 4; d++) count[d] = wh_gmsh_size(in, "a number of entities");
    for (int d = 0; d < 4; d++) {
        for (uint64_t n = count[d]; n > 0 && !in->failed; n--) read_entity(r, d, partitioned);
    }
}

/* ---- Nodes ---- */

static void read_node_tag(reader *r) {
    const tagged_node node = {wh_gmsh_size(&r->in, "a node's tag"), (int32_t)r->tags->len};
    if (r->sorted) wh_gmsh_fail(&r->in, "nodes must come before the elements");
    if (r->tags->len == MAX_NODES) {
        wh_gmsh_fail(&r->in, "more than %d nodes, the limit; use a coarser mesh", MAX_NODES);
    }
    g_array_append_val(r->tags, node);
}

static void read_position(reader *r) {
    double position[3];
    for (int a = 0; a < 3; a++) {
        position[a] = wh_gmsh_real(&r->in, "a coordinate");
        if (!(fabs(position[a]) <= max_coordinate)) {
            wh_gmsh_fail(&r->in, "a node has the coordinate %g", position[a]);
        }
    }
    g_array_append_vals(r->elements.nodes, position, 1);
}

/* Version 2 gives the size of a section as text, even in a binary file. */
static uint64_t read_count_2(wh_gmsh_cursor *in, const char *what) {
    in->binary = false;
    const uint64_t count = wh_gmsh_size(in, what);
    wh_gmsh_end_line(in);
    in->binary = in->binary_file;
    return count;
}

static void read_nodes_2(reader *r, bool parametric) {
    wh_gmsh_cursor *in = &r->in;
    for (uint64_t n = read_count_2(in, "the number of nodes"); n > 0 && !in->failed; n--) {
        read_node_tag(r);
        read_position(r);
        if (parametric) {
            const int dimension = wh_gmsh_int(in, "an entity's dimension");
            wh_gmsh_int(in, "an entity's tag");
            skip_reals(in, dimension < 3 ? dimension : 0);
        }
        wh_gmsh_end_line(in);
    }
}

static uint64_t read_block_count_4(wh_gmsh_cursor *in) {
    const uint64_t blocks = wh_gmsh_size(in, "the number of blocks");
    for (int i = 0; i < 3; i++) wh_gmsh_size(in, "a total and a range of tags");
    return blocks;
}

static void read_nodes_4(reader *r) {
    wh_gmsh_cursor *in = &r->in;
    for (uint64_t blocks = read_block_count_4(in); blocks > 0 && !in->failed; blocks--) {
        const int dimension = wh_gmsh_int(in, "an entity's dimension");
        wh_gmsh_int(in, "an entity's tag");
        const bool parametric = wh_gmsh_int(in, "0, or 1 for parametric nodes") != 0;
        const uint64_t count = wh_gmsh_size(in, "the number of nodes");
        for (uint64_t n = 0; n < count && !in->failed; n++) read_node_tag(r);
        for (uint64_t n = 0; n < count && !in->failed; n++) {
            read_position(r);
            skip_reals(in, parametric ? dimension : 0);
            wh_gmsh_end_line(in);
        }
    }
}

static int compare_tags(const void *a, const void *b) {
    const uint64_t x = ((const tagged_node *)a)->tag, y = ((const tagged_node *)b)->tag;
    return (x > y) - (x < y);
}

static void sort_tags(reader *r) {
    if (r->sorted) return;
    r->sorted = true;
    g_array_sort(r->tags, compare_tags);
    const tagged_node *nodes = (const tagged_node *)r->tags->data;
    for (size_t i = 1; i < r->tags->len; i++) {
        if (nodes[i].tag != nodes[i - 1].tag) continue;
        wh_gmsh_fail(&r->in, "two of the nodes above have the tag %" PRIu64, nodes[i].tag);
    }
}

static int32_t read_node_reference(reader *r) {
    const tagged_node key = {.tag = wh_gmsh_size(&r->in, "a node's tag")};
    const tagged_node *nodes = (const tagged_node *)r->tags->data, *found = NULL;
    const size_t count = r->tags->len;
    if (count > 0) {
        const uint64_t guess = key.tag - nodes[0].tag; /* right if the tags have no gaps */
        found = guess < count && nodes[guess].tag == key.tag
                    ? &nodes[guess]
                    : bsearch(&key, nodes, count, sizeof key, compare_tags);
    }
    if (found) return found->index;
    wh_gmsh_fail(&r->in, "an element uses node %" PRIu64 ", which the file lacks", key.tag);
    return 0;
}

/* ---- Elements ---- */

typedef struct element_type {
    int corners, nodes; /* the corners come first */
} element_type;

static element_type read_element_type(wh_gmsh_cursor *in) {
    static const element_type types[] = {
        [15] = {1, 1},  [1] = {2, 2},   [8] = {2, 3},   [26] = {2, 4},  [27] = {2, 5},
        [28] = {2, 6},  [2] = {3, 3},   [9] = {3, 6},   [20] = {3, 9},  [21] = {3, 10},
        [22] = {3, 12}, [23] = {3, 15}, [24] = {3, 15}, [25] = {3, 21}, [3] = {4, 4},
        [16] = {4, 8},  [10] = {4, 9},  [39] = {4, 12}, [36] = {4, 16}, [40] = {4, 16},
        [41] = {4, 20}, [37] = {4, 25}, [38] = {4, 36}};
    const int32_t type = wh_gmsh_int(in, "an element type");
    if (type > 0 && (size_t)type < G_N_ELEMENTS(types) && types[type].nodes) return types[type];
    const bool solid = type >= 4 && type <= 31; /* all in this range that the table lacks */
    wh_gmsh_fail(in, "elements of type %d are %s", type,
                 solid ? "three-dimensional, and a mesh must be flat; mesh a surface with "
                         "'gmsh -2', or bring a body in 3D as an STL file"
                       : "not supported; use triangles or quadrilaterals of order 1 to 5");
    return (element_type){0, 0};
}

static void read_element(reader *r, element_type type, const int32_t *groups, size_t group_count) {
    int32_t corner[4] = {-1, -1, -1, -1};
    for (int k = 0; k < type.corners; k++) corner[k] = read_node_reference(r);
    for (int k = type.corners; k < type.nodes; k++) wh_gmsh_size(&r->in, "a node's tag");
    wh_gmsh_end_line(&r->in);
    if (type.corners > 2) g_array_append_vals(r->elements.faces, corner, 1);
    for (size_t g = 0; type.corners == 2 && g < group_count; g++) {
        const wh_mesh_line line = {{corner[0], corner[1]}, groups[g]};
        if (line.group != 0) g_array_append_val(r->elements.lines, line);
    }
    if (r->elements.faces->len + r->elements.lines->len > MAX_ELEMENTS) {
        wh_gmsh_fail(&r->in, "more than %d elements, the limit; use a coarser mesh", MAX_ELEMENTS);
    }
}

/* Text gives the type and the number of tags for each element, and binary for a run of them. */
static void read_elements_2(reader *r) {
    wh_gmsh_cursor *in = &r->in;
    element_type type = {0, 0};
    uint64_t left_in_run = 0, tags = 0;
    for (uint64_t n = read_count_2(in, "the number of elements"); n > 0 && !in->failed; n--) {
        while (in->binary && left_in_run == 0 && !in->failed) {
            type = read_element_type(in);
            left_in_run = wh_gmsh_size(in, "the number of elements");
            tags = wh_gmsh_size(in, "the number of tags");
        }
        wh_gmsh_size(in, "an element's tag");
        if (in->binary) {
            left_in_run--;
        } else {
            type = read_element_type(in);
            tags = wh_gmsh_size(in, "the number of tags");
        }
        const int32_t group = tags > 0 ? read_group(in) : 0;
        skip_ints(in, tags > 0 ? tags - 1 : 0, "a tag");
        read_element(r, type, &group, 1);
    }
}

static void read_elements_4(reader *r) {
    wh_gmsh_cursor *in = &r->in;
    for (uint64_t blocks = read_block_count_4(in); blocks > 0 && !in->failed; blocks--) {
        wh_gmsh_int(in, "an entity's dimension");
        const int32_t entity = wh_gmsh_int(in, "an entity's tag");
        const GArray *groups = g_tree_lookup(r->curve_groups, GINT_TO_POINTER(entity));
        const element_type type = read_element_type(in);
        for (uint64_t n = wh_gmsh_size(in, "the number of elements"); n > 0 && !in->failed; n--) {
            wh_gmsh_size(in, "an element's tag");
            read_element(r, type, groups ? (const int32_t *)groups->data : NULL,
                         groups ? groups->len : 0);
        }
    }
}

/* ---- The file ---- */

static bool is(const char *name, const char *section) {
    return g_ascii_strcasecmp(name, section) == 0;
}

/* False for a section that says nothing about the mesh. */
static bool read_section(reader *r, const char *name) {
    const bool old = r->version == 2;
    if (is(name, "PhysicalNames")) {
        read_names(r);
    } else if (!old && (is(name, "Entities") || is(name, "PartitionedEntities"))) {
        read_entities(r, !is(name, "Entities"));
    } else if (old && (is(name, "Nodes") || is(name, "ParametricNodes"))) {
        read_nodes_2(r, !is(name, "Nodes"));
    } else if (is(name, "Nodes")) {
        read_nodes_4(r);
    } else if (is(name, "Elements")) {
        sort_tags(r);
        (old ? read_elements_2 : read_elements_4)(r);
    } else {
        return false;
    }
    return true;
}

static void read_header(reader *r) {
    char name[WH_GMSH_WORD];
    while (r->version == 0 && wh_gmsh_next_section(&r->in, name)) {
        if (is(name, "MeshFormat")) read_format(r);
    }
}

static void read_file(reader *r) {
    read_header(r);
    if (r->version == 0) {
        r->in.at = r->in.start;
        wh_gmsh_fail(&r->in, "this is no Gmsh mesh: it has no $MeshFormat. To make one from a "
                             "geometry, run: gmsh -2 FILE.geo");
    }
    wh_gmsh_end_section(&r->in, "MeshFormat", false);
    char name[WH_GMSH_WORD];
    while (wh_gmsh_next_section(&r->in, name)) {
        r->in.binary = r->in.binary_file;
        const bool skip = !read_section(r, name);
        wh_gmsh_end_section(&r->in, name, skip);
    }
}

static wh_gmsh_cursor cursor_on(const char *bytes, size_t size, const char *path, wh_error *err) {
    return (wh_gmsh_cursor){
        .start = bytes, .at = bytes, .end = bytes + size, .path = path, .err = err};
}

static bool is_binary(const char *bytes, size_t size) {
    wh_error ignored;
    reader r = {.in = cursor_on(bytes, size, "", &ignored)};
    read_header(&r);
    return r.in.binary_file;
}

static int compare_keys(const void *a, const void *b, void *unused) {
    (void)unused;
    return (GPOINTER_TO_INT(a) > GPOINTER_TO_INT(b)) - (GPOINTER_TO_INT(a) < GPOINTER_TO_INT(b));
}

wh_status wh_gmsh_parse(const char *bytes, size_t size, const char *path, wh_triangle_mesh **mesh,
                        wh_error *err) {
    g_autofree char *text = NULL;
    if (!is_binary(bytes, size)) WH_TRY(wh_decode_text(bytes, size, path, &text, err));
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(double[3]));
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(int32_t[4]));
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(wh_mesh_line));
    g_autoptr(GArray) tags = g_array_new(FALSE, FALSE, sizeof(tagged_node));
    g_autoptr(GTree) names = g_tree_new_full(compare_keys, NULL, NULL, g_free);
    g_autoptr(GTree) curve_groups =
        g_tree_new_full(compare_keys, NULL, NULL, (GDestroyNotify)g_array_unref);
    reader r = {.in = cursor_on(text ? text : bytes, text ? strlen(text) : size, path, err),
                .elements = {nodes, faces, lines, names},
                .tags = tags,
                .curve_groups = curve_groups};
    read_file(&r);
    if (r.in.failed) return WH_BAD_INPUT;
    g_clear_pointer(&text, g_free);
    return wh_triangle_mesh_build(&r.elements, path, mesh, err);
}

wh_status wh_gmsh_read(const char *path, wh_triangle_mesh **mesh, wh_error *err) {
    g_autofree char *bytes = NULL;
    size_t size = 0;
    WH_TRY(wh_read_file(path, "mesh", max_file_bytes, &bytes, &size, err));
    return wh_gmsh_parse(bytes, size, path, mesh, err);
}
