/* Facets that meet two to an edge form a *panel*, and are wound alike. A panel without a rim is a
 * closed *shell*; so are open panels that touch, once their holes are patched. What is too open for
 * that stays a sheet. Last, each shell is turned outward, unless it is a cavity in another. */
#include "geometry/repair.h"

#include "geometry/facet_index.h"

#include <glib.h>

/* Patches may add this share to a shell's area: a cube may lack a face, but a bowl stays a bowl. */
static const double most_patched = 0.25;

/* Panels and shells are numbered by one of their facets. */
typedef struct mender {
    wh_surface *surface;
    wh_edges edges;
    size_t own_facets;            /* those after them are patches */
    uint32_t *panel;              /* of each own facet */
    GArray *shell;                /* of each facet */
    bool *is_two_sided, *is_open; /* of each own facet */
    wh_repairs repairs;
} mender;

static uint32_t *shell_of(const mender *m, size_t facet) {
    return &g_array_index(m->shell, uint32_t, facet);
}

static double facet_area(const wh_surface *s, size_t f) {
    return vec_length(triangle_normal(wh_facet_corner(s, f, 0), wh_facet_corner(s, f, 1),
                                      wh_facet_corner(s, f, 2))) /
           2;
}

/* ---- Disjoint sets, whose members each know whether they are wound against the root ---- */

typedef struct member {
    uint32_t parent;
    bool is_opposed; /* to the parent */
} member;

static member *new_sets(size_t count) {
    member *sets = g_new0(member, count);
    for (uint32_t i = 0; i < count; i++) sets[i].parent = i;
    return sets;
}

static member root_of(member *sets, uint32_t i) {
    bool is_opposed = false;
    for (; sets[i].parent != i; i = sets[i].parent) { /* halves the path on the way */
        const member parent = sets[sets[i].parent];
        sets[i] = (member){parent.parent, sets[i].is_opposed != parent.is_opposed};
        is_opposed ^= sets[i].is_opposed;
    }
    return (member){i, is_opposed};
}

static void join(member *sets, uint32_t i, uint32_t j, bool are_opposed) {
    const member a = root_of(sets, i), b = root_of(sets, j);
    if (a.parent == b.parent) return;
    sets[MAX(a.parent, b.parent)] =
        (member){MIN(a.parent, b.parent), (a.is_opposed != b.is_opposed) != are_opposed};
}

/* ---- Panels ---- */

/* Two-sided facets and one-sided ones never share a panel. */
static void join_across(const mender *m, member *sets, size_t first, size_t end, bool two_sided) {
    const wh_edge_use *pair[2];
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        if (m->is_two_sided[m->edges.uses[i].facet] != two_sided) continue;
        if (count == 2) return;
        pair[count++] = &m->edges.uses[i];
    }
    if (count < 2) return;
    join(sets, pair[0]->facet, pair[1]->facet, pair[0]->is_rising == pair[1]->is_rising);
}

/* Winds each panel as most of its area is wound. */
static void find_panels(mender *m) {
    g_autofree member *sets = new_sets(m->own_facets);
    for (size_t first = 0, end; first < m->edges.count; first = end) {
        end = wh_edge_end(&m->edges, first);
        join_across(m, sets, first, end, false);
        join_across(m, sets, first, end, true);
    }
    g_autofree double *vote = g_new0(double, m->own_facets);
    for (uint32_t f = 0; f < m->own_facets; f++) {
        const member root = root_of(sets, f);
        m->panel[f] = *shell_of(m, f) = root.parent;
        vote[root.parent] += (root.is_opposed ? -1 : 1) * facet_area(m->surface, f);
    }
    for (uint32_t f = 0; f < m->own_facets; f++) {
        const bool is_outvoted = root_of(sets, f).is_opposed == (vote[m->panel[f]] >= 0);
        m->surface->facets[f].winding = is_outvoted ? -1 : 1;
    }
}

/* ---- Shells ---- */

static int compare_rim_edges(gconstpointer left, gconstpointer right) {
    const wh_rim_edge *a = left, *b = right;
    if (a->shell != b->shell) return a->shell < b->shell ? -1 : 1;
    return (a->from > b->from) - (a->from < b->from);
}

/* The edges that an open shell's facets run along more often one way than the other. */
static GArray *find_rims(const mender *m) {
    GArray *rims = g_array_new(FALSE, FALSE, sizeof(wh_rim_edge));
    g_autofree int *net = g_new0(int, m->own_facets);
    for (size_t first = 0, end; first < m->edges.count; first = end) {
        end = wh_edge_end(&m->edges, first);
        for (const wh_edge_use *use = &m->edges.uses[first]; use < m->edges.uses + end; use++) {
            if (!m->is_open[use->facet]) continue;
            net[*shell_of(m, use->facet)] += wh_edge_direction(m->surface, use);
        }
        for (const wh_edge_use *use = &m->edges.uses[first]; use < m->edges.uses + end; use++) {
            const uint32_t shell = *shell_of(m, use->facet);
            const wh_rim_edge up = {shell, use->low, use->high},
                              down = {shell, use->high, use->low};
            for (; net[shell] > 0; net[shell]--) g_array_append_val(rims, up);
            for (; net[shell] < 0; net[shell]++) g_array_append_val(rims, down);
        }
    }
    g_array_sort(rims, compare_rim_edges);
    return rims;
}

static void add_patches(mender *m, const wh_patches *patches, uint32_t shell, double shell_area) {
    for (size_t i = 0; i < patches->count; i++) g_array_append_val(m->shell, shell);
    m->repairs.closed_holes += patches->holes;
    m->repairs.largest_hole = greater(m->repairs.largest_hole, patches->largest_area / shell_area);
}

/* Closes each open shell whose patches would add less than `share` to its area. Returns whether
 * any stays open. */
static bool close_shells(mender *m, double share) {
    g_autoptr(GArray) rims = find_rims(m);
    g_autoptr(GArray) added = g_array_new(FALSE, FALSE, sizeof(wh_facet));
    g_autofree double *area = g_new0(double, m->own_facets);
    g_autofree bool *stays_open = g_new0(bool, m->own_facets);
    for (size_t f = 0; rims->len > 0 && f < m->own_facets; f++) {
        if (m->is_open[f]) area[*shell_of(m, f)] += facet_area(m->surface, f);
    }
    const wh_rim_edge *rim = (void *)rims->data;
    for (size_t first = 0, end; first < rims->len; first = end) {
        const uint32_t shell = rim[first].shell;
        for (end = first; end < rims->len && rim[end].shell == shell;) end++;
        stays_open[shell] = true;
        if (share == 0 || m->is_two_sided[shell]) continue;
        const wh_patches patches = wh_patch_holes(m->surface, rim + first, end - first);
        if (patches.area < share * area[shell]) {
            stays_open[shell] = false;
            g_array_append_vals(added, patches.facets, (guint)patches.count);
            add_patches(m, &patches, shell, area[shell]);
        }
        g_free(patches.facets);
    }
    wh_surface *s = m->surface;
    s->facets = g_renew(wh_facet, s->facets, s->facet_count + added->len);
    for (size_t i = 0; i < added->len; i++) {
        s->facets[s->facet_count++] = g_array_index(added, wh_facet, i);
    }
    bool any_open = false;
    for (size_t f = 0; f < m->own_facets; f++) {
        m->is_open[f] &= stays_open[*shell_of(m, f)];
        any_open |= m->is_open[f];
    }
    return any_open;
}

/* Makes one shell of all open, one-sided panels that share a vertex. */
static void gather_open_panels(mender *m) {
    g_autofree member *sets = new_sets(m->own_facets);
    g_autofree uint32_t *panel_at = g_new0(uint32_t, m->surface->vertex_count); /* from 1 */
    for (size_t f = 0; f < m->own_facets; f++) {
        for (int i = 0; i < 3 && m->is_open[f] && !m->is_two_sided[f]; i++) {
            uint32_t *seen = &panel_at[m->surface->facets[f].corner[i]];
            if (*seen) join(sets, *seen - 1, m->panel[f], false);
            *seen = m->panel[f] + 1;
        }
    }
    for (size_t f = 0; f < m->own_facets; f++) *shell_of(m, f) = root_of(sets, m->panel[f]).parent;
}

static void find_shells(mender *m) {
    if (!close_shells(m, 0)) return;
    gather_open_panels(m);
    if (!close_shells(m, most_patched)) return;
    /* A large sheet may touch a body with a small hole, so try each panel alone as well. */
    for (size_t f = 0; f < m->own_facets; f++) {
        if (m->is_open[f]) *shell_of(m, f) = m->panel[f];
    }
    close_shells(m, most_patched);
}

/* ---- Inside and outside ---- */

/* The signed volume of each shell; zero for one that is open or flat. */
static double *shell_volumes(const mender *m) {
    const wh_surface *s = m->surface;
    double *volume = g_new0(double, m->own_facets);
    g_autofree double *area = g_new0(double, m->own_facets);
    for (size_t f = 0; f < s->facet_count; f++) {
        const uint32_t shell = *shell_of(m, f);
        if (m->is_open[shell]) continue;
        volume[shell] += s->facets[f].winding * wh_facet_cone(s, f, wh_facet_corner(s, shell, 0));
        area[shell] += facet_area(s, f);
    }
    for (size_t shell = 0; shell < m->own_facets; shell++) {
        if (fabs(volume[shell]) <= 1e-9 * area[shell] * sqrt(area[shell])) volume[shell] = 0;
    }
    return volume;
}

/* A shell that is wound inward is a cavity if it lies wholly within the others. */
static bool *find_cavities(const mender *m, const double *volume) {
    bool *is_cavity = g_new0(bool, m->own_facets), any = false;
    for (size_t shell = 0; shell < m->own_facets; shell++) {
        is_cavity[shell] = volume[shell] < 0;
        any |= is_cavity[shell];
    }
    if (!any) return is_cavity;

    wh_surface solids = *m->surface;
    g_autofree wh_facet *outward = g_new(wh_facet, solids.facet_count);
    solids.facets = outward;
    solids.facet_count = 0;
    for (size_t f = 0; f < m->surface->facet_count; f++) {
        if (volume[*shell_of(m, f)] > 0) outward[solids.facet_count++] = m->surface->facets[f];
    }
    wh_facet_index index = wh_facet_index_build(&solids);
    for (size_t i = 0; i < 3 * m->own_facets; i++) {
        bool *within = &is_cavity[*shell_of(m, i / 3)];
        const vec corner = wh_facet_corner(m->surface, i / 3, (int)(i % 3));
        *within = *within && wh_surface_winding(&solids, &index, corner) != 0;
    }
    wh_facet_index_free(&index);
    return is_cavity;
}

static void turn_outward(mender *m) {
    g_autofree double *volume = shell_volumes(m);
    double largest = 0;
    for (size_t shell = 0; shell < m->own_facets; shell++) {
        if (fabs(volume[shell]) > fabs(largest)) largest = volume[shell];
    }
    /* The largest shell is no cavity, so it tells whether the whole file is inside out. */
    const int sense = largest < 0 ? -1 : 1;
    for (size_t shell = 0; shell < m->own_facets; shell++) volume[shell] *= sense;
    g_autofree bool *is_cavity = find_cavities(m, volume);

    for (size_t f = 0; f < m->surface->facet_count; f++) {
        const uint32_t shell = *shell_of(m, f);
        wh_facet *facet = &m->surface->facets[f];
        const int turn = volume[shell] == 0 ? 0 : volume[shell] > 0 || is_cavity[shell] ? 1 : -1;
        facet->winding = (int8_t)(facet->winding * sense * turn);
        if (facet->is_patch) continue;
        m->repairs.turned_facets += facet->winding < 0 && !m->is_two_sided[f];
        /* Beside solids, a two-sided facet is most likely the wall between two of them. */
        m->repairs.sheet_facets += turn == 0 && (largest == 0 || !m->is_two_sided[f]);
        m->repairs.shells += f == shell && turn != 0 && !is_cavity[shell];
        m->repairs.cavities += f == shell && is_cavity[shell];
    }
}

wh_repairs wh_surface_repair(wh_surface *surface) {
    mender m = {.surface = surface};
    m.edges = wh_surface_tidy(surface, &m.repairs);
    const size_t count = m.own_facets = surface->facet_count;
    if (count == 0) return m.repairs;

    m.panel = g_new0(uint32_t, count);
    m.shell = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(uint32_t)), (guint)count);
    m.is_two_sided = g_new0(bool, count);
    m.is_open = g_new0(bool, count);
    for (size_t f = 0; f < count; f++) {
        m.is_two_sided[f] = surface->facets[f].winding == 0;
        m.is_open[f] = true;
    }
    find_panels(&m);
    find_shells(&m);
    turn_outward(&m);

    g_free(m.edges.uses);
    g_free(m.panel);
    g_array_unref(m.shell);
    g_free(m.is_two_sided);
    g_free(m.is_open);
    return m.repairs;
}
