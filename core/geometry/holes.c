/* Patches over holes. The rim is traced into loops, and each loop is closed by cutting off corners,
 * the narrowest first, which zips up a slit and keeps a patch near its rim. */
#include "geometry/repair.h"

#include <glib.h>

enum { BRANCHES_COMPARED = 16 };

typedef struct patcher {
    const vec *vertices;
    const wh_rim_edge *rim;
    size_t count;
    uint32_t *order; /* of the edges; those that leave one vertex are used up from the front */
    uint32_t *used;  /* how many have been, at the vertex's first edge */
    GArray *facets;
    wh_patches patches;
} patcher;

/* ---- Closing one loop ---- */

typedef struct ear {
    uint32_t vertex;
    struct ear *before, *after;
    double width;
    GSequenceIter *place;
} ear;

static int compare_ears(gconstpointer left, gconstpointer right, gpointer unused) {
    (void)unused;
    const ear *a = left, *b = right;
    if (a->width != b->width) return a->width < b->width ? -1 : 1;
    return (a > b) - (a < b);
}

static void queue_ear(const patcher *p, GSequence *queue, ear *e) {
    if (e->place) g_sequence_remove(e->place);
    e->width = vec_distance(p->vertices[e->before->vertex], p->vertices[e->after->vertex]);
    e->place = g_sequence_insert_sorted(queue, e, compare_ears, NULL);
}

static void close_loop(patcher *p, const uint32_t *edges, size_t count) {
    g_autofree ear *ears = g_new(ear, count);
    g_autoptr(GSequence) queue = g_sequence_new(NULL);
    for (size_t i = 0; i < count; i++) {
        ears[i] = (ear){.vertex = p->rim[edges[i]].from,
                        .before = &ears[(i + count - 1) % count],
                        .after = &ears[(i + 1) % count]};
    }
    for (size_t i = 0; i < count; i++) queue_ear(p, queue, &ears[i]);

    double area = 0;
    for (size_t left = count; left >= 3; left--) {
        const ear *tip = g_sequence_get(g_sequence_get_begin_iter(queue));
        const wh_facet facet = {{tip->after->vertex, tip->vertex, tip->before->vertex}, 1, true};
        g_array_append_val(p->facets, facet);
        area += vec_length(triangle_normal(p->vertices[facet.corner[0]], p->vertices[tip->vertex],
                                           p->vertices[facet.corner[2]])) /
                2;
        g_sequence_remove(tip->place);
        tip->before->after = tip->after;
        tip->after->before = tip->before;
        queue_ear(p, queue, tip->before);
        queue_ear(p, queue, tip->after);
    }
    p->patches.holes++;
    p->patches.area += area;
    p->patches.largest_area = greater(p->patches.largest_area, area);
}

/* ---- Tracing the loops ---- */

/* The first of the edges that leave a vertex; it also stands for the vertex. */
static size_t first_leaving(const patcher *p, uint32_t vertex) {
    size_t low = 0, high = p->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (p->rim[middle].from < vertex) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool leaves(const patcher *p, size_t edge, size_t first) {
    return edge < p->count && p->rim[edge].from == p->rim[first].from;
}

static vec direction(const patcher *p, uint32_t edge) {
    return vec_unit(vec_sub(p->vertices[p->rim[edge].to], p->vertices[p->rim[edge].from]));
}

/* Uses up the edge that turns back most sharply, as the other bank of a crack does. */
static uint32_t take_edge(patcher *p, size_t first, vec heading) {
    const size_t front = first + p->used[first]++;
    for (size_t i = front + 1; i < front + BRANCHES_COMPARED && leaves(p, i, first); i++) {
        const uint32_t rival = p->order[i];
        if (vec_dot(heading, direction(p, rival)) <
            vec_dot(heading, direction(p, p->order[front]))) {
            p->order[i] = p->order[front];
            p->order[front] = rival;
        }
    }
    return p->order[front];
}

/* As many edges leave each vertex as reach it, so a walk can only end where it began. A loop is
 * closed as soon as the walk meets itself. */
static void trace_loops(patcher *p) {
    g_autofree uint32_t *path = g_new0(uint32_t, p->count);
    g_autofree size_t *place_in_path = g_new0(size_t, p->count); /* of each vertex, from 1 */
    for (size_t start = 0; start < p->count; start++) {
        if (start > 0 && leaves(p, start - 1, start)) continue;
        size_t length = 0, at = start;
        while (leaves(p, at + p->used[at], at)) {
            const vec heading = length ? direction(p, path[length - 1]) : vec_of(0, 0, 0);
            path[length] = take_edge(p, at, heading);
            place_in_path[at] = ++length;
            at = first_leaving(p, p->rim[path[length - 1]].to);
            if (!place_in_path[at]) continue;
            const size_t loop = place_in_path[at] - 1;
            close_loop(p, path + loop, length - loop);
            while (length > loop) place_in_path[first_leaving(p, p->rim[path[--length]].from)] = 0;
        }
    }
}

wh_patches wh_patch_holes(const wh_surface *surface, const wh_rim_edge *rim, size_t count) {
    g_autofree uint32_t *order = g_new(uint32_t, count);
    g_autofree uint32_t *used = g_new0(uint32_t, count);
    g_autoptr(GArray) facets = g_array_new(FALSE, FALSE, sizeof(wh_facet));
    for (uint32_t i = 0; i < count; i++) order[i] = i;
    patcher p = {surface->vertices, rim, count, order, used, facets, {0}};
    trace_loops(&p);
    p.patches.facets = g_array_steal(facets, &p.patches.count);
    return p.patches;
}
