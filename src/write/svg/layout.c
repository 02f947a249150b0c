/* Which cities and arcs are shown, and where: on a map, or on a ring in the order of the tour. */
#include "base/numbers.h"
#include "network/rows.h"
#include "write/svg/picture.h"

enum { ARCS_ALWAYS_SHOWN = 150, MOST_ARCS_A_CITY = 8, MOST_ARCS = 50000 };
enum { OVERHANG = 20 }; /* pixels that a line round the globe runs past the outermost city */
enum { MAP_WIDTH = PAGE_WIDTH - 80, MAP_HEIGHT = 600 };
enum { SMALL_RING = 150, LARGE_RING = PAGE_WIDTH / 2 - 50 }; /* radii */

#define METRES_A_DEGREE 111195.0

void include_point(box *b, point at, double margin)
{
    *b = (box){fmin(b->left, at.x - margin), fmin(b->top, at.y - margin),
               fmax(b->right, at.x + margin), fmax(b->bottom, at.y + margin)};
}

double dot_radius(const picture *p, int32_t city)
{
    if (p->role[city] >= FINISH) return fmax(1.6 * p->dot, 5);
    return p->role[city] == VISITED || !p->path_count ? p->dot : 0.5 * p->dot;
}

static void show(picture *p, int32_t city, role new_role)
{
    if (p->role[city] == HIDDEN) p->shown[p->shown_count++] = city;
    if (p->role[city] < new_role) p->role[city] = (uint8_t)new_role;
}

/* A map must have a place for every city that matters. */
static boucle_error choose_map(picture *p)
{
    const report *r = p->report;
    if (!r->net->x) return BOUCLE_OK;
    const int32_t *cities = p->path_count ? p->path : r->result->reason_cities;
    const size_t count = p->path_count ? p->path_count : r->result->reason_city_count;
    for (size_t i = 0; i < count; i++) {
        char buffer[INTEGER_SIZE];
        if (!has_place(r->net, cities[i]))
            return log_note(r->log, "%s has no place, so the picture is a ring and not a map",
                            city_text(r->net, cities[i], buffer));
    }
    size_t passed = 0;
    for (int32_t city = 0; city < r->net->arcs.city_count && !p->is_map; city++)
        p->is_map = !is_dropped(r->result, city, &passed) && has_place(r->net, city);
    return BOUCLE_OK;
}

static void choose_cities(picture *p)
{
    const boucle_network *net = p->report->net;
    const boucle_result *result = p->report->result;
    for (size_t i = 0; i < p->path_count; i++) show(p, p->path[i], BYSTANDER);
    for (size_t i = 0; i < result->tour_count; i++) {
        show(p, result->tour[i], VISITED);
        if (!p->stop[result->tour[i]]) p->stop[result->tour[i]] = (int32_t)i + 1;
    }
    if (p->path_count) show(p, p->path[0], START);
    if (p->path_count && !result->closed) show(p, p->path[p->path_count - 1], FINISH);
    size_t passed = 0;
    for (int32_t city = 0; city < net->arcs.city_count; city++) {
        if (is_dropped(result, city, &passed)) continue;
        if (p->is_map ? has_place(net, city) : !p->path_count) show(p, city, BYSTANDER);
    }
    for (size_t i = 0; i < result->reason_city_count; i++)
        show(p, result->reason_cities[i], AT_FAULT);
}

static void place_on_ring(picture *p)
{
    const double centre = RING_CENTRE.x, line_each = p->shown_count * LINE_HEIGHT / (2 * M_PI);
    const double radius = fmin(p->path_count ? LARGE_RING : centre, fmax(SMALL_RING, line_each));
    for (int32_t i = 0; i < p->shown_count; i++) {
        const double angle = 2 * M_PI * i / p->shown_count;
        p->at[p->shown[i]] = (point){centre + radius * sin(angle), centre - radius * cos(angle)};
    }
    p->dot = fmin(5, 1.6 * radius / p->shown_count);
}

static double east_of(double seam, double longitude)
{
    const double degrees = fmod(longitude - seam, 360);
    return degrees < 0 ? degrees + 360 : degrees;
}

/* Where to cut the globe open: at the date line, unless the cities lie close around it. */
static double find_seam(const picture *p)
{
    bool taken[360] = {0};
    for (int32_t i = 0; i < p->shown_count; i++)
        taken[(int)east_of(0, p->report->net->x[p->shown[i]]) % 360] = true;
    for (int degree = 0, empty = 0; degree < 720; degree++) {
        empty = taken[degree % 360] ? 0 : empty + 1;
        if (empty == 150) return degree;
    }
    return -180;
}

static box bounds_of_cities(const picture *p)
{
    box b = EMPTY_BOX;
    for (int32_t i = 0; i < p->shown_count; i++) include_point(&b, p->at[p->shown[i]], 0);
    return b;
}

/* The globe is flattened so that it is true to scale at the middle latitude. */
static void place_on_map(picture *p)
{
    const boucle_network *net = p->report->net;
    const bool globe = net->surface == BOUCLE_GLOBE;
    const double seam = globe ? find_seam(p) : 0;
    const double shrink = globe ? 1 : 0.25; /* so that no difference overflows */
    for (int32_t i = 0; i < p->shown_count; i++) {
        const int32_t city = p->shown[i];
        const double x = globe ? east_of(seam, net->x[city]) : net->x[city];
        p->at[city] = (point){shrink * x, -shrink * net->y[city]};
    }
    const box b = bounds_of_cities(p);
    const double narrowing = globe ? fmax(0.1, cos((b.top + b.bottom) * M_PI / 360)) : 1;
    /* A few cities leave more room at the sides, for their names. */
    const double size = fmin(MAP_WIDTH, 340 + 4.0 * p->shown_count);
    const double extent =
        fmax(narrowing * (b.right - b.left), (b.bottom - b.top) * ((double)MAP_WIDTH / MAP_HEIGHT));
    for (int32_t i = 0; i < p->shown_count; i++) {
        point *at = &p->at[p->shown[i]];
        *at = extent > 0 ? (point){narrowing * (at->x - b.left) / extent * size,
                                   (at->y - b.top) / extent * size}
                         : (point){0, 0};
    }
    if (globe && extent > 0) {
        const double width = narrowing * (b.right - b.left) / extent * size;
        p->turn = narrowing * 360 / extent * size;
        p->edges[0] = -fmin(OVERHANG, (p->turn - width) / 2);
        p->edges[1] = width - p->edges[0];
        p->metres_a_pixel = extent / size * METRES_A_DEGREE;
        p->true_latitude = -copysign(acos(narrowing) * 180 / M_PI, b.top + b.bottom);
        p->stretched = fabs(cos(b.top * M_PI / 180) / narrowing - 1) > 0.1 ||
                       fabs(cos(b.bottom * M_PI / 180) / narrowing - 1) > 0.1;
    }
    const size_t visited = p->report->result->tour_count;
    const double count = visited ? (double)visited : p->shown_count;
    p->dot = fmin(fmin(5, 10 / pow(count, 0.25)), 45 / sqrt(count));
}

int line_between(const picture *p, city_pair cities, segment pieces[2])
{
    const point from = p->at[cities.from], to = p->at[cities.to];
    pieces[0] = (segment){from, to};
    if (p->turn == 0 || fabs(to.x - from.x) <= p->turn / 2) return 1;
    const bool eastward = to.x < from.x;
    const double span = fmax(p->turn - fabs(to.x - from.x), 1e-9), rise = (to.y - from.y) / span;
    const double out = p->edges[eastward], in = p->edges[!eastward];
    pieces[0].to = (point){out, from.y + rise * fabs(out - from.x)};
    pieces[1] = (segment){{in, to.y - rise * fabs(to.x - in)}, to};
    return 2;
}

static boucle_error collect_arcs(picture *p, const network *g, size_t most)
{
    arc *buffer = ARENA_ARRAY(&p->memory, arc, g->form == FORM_ROWS ? 0 : g->city_count);
    p->arcs = ARENA_ARRAY(&p->memory, city_pair, most);
    if (p->memory.failed) return BOUCLE_NO_MEMORY;
    p->undirected = g->symmetric;
    size_t count = 0;
    for (int32_t i = 0; i < p->shown_count; i++) {
        const arc_row row = network_row(g, p->shown[i], buffer);
        for (const arc *a = row.arcs; a < row.arcs + row.count; a++) {
            if (p->role[a->to] == HIDDEN || (p->undirected && a->to < a->from)) continue;
            if (count == most) return BOUCLE_OK;
            p->arcs[count++] = (city_pair){a->from, a->to};
        }
    }
    p->arc_count = count;
    return BOUCLE_OK;
}

static boucle_error choose_arcs(picture *p)
{
    const network *g = &p->report->net->arcs;
    const int64_t n = p->shown_count;
    const int64_t most = min64(MOST_ARCS, max64(ARCS_ALWAYS_SHOWN, MOST_ARCS_A_CITY * n));
    if (n > most || (g->form == FORM_COMPUTED && n * (n - 1) / 2 > most)) return BOUCLE_OK;
    /* Among points every line is an arc, which tells nothing. */
    if (p->is_map && p->path_count && g->form == FORM_COMPUTED) return BOUCLE_OK;
    run r = run_start(NO_LIMITS);
    indexed_network indexed;
    boucle_error error = network_index(g, &r, &indexed);
    if (!error) error = collect_arcs(p, &indexed.view, (size_t)most);
    network_free(&indexed.owned);
    return error;
}

boucle_error lay_out(picture *p)
{
    const int32_t n = p->report->net->arcs.city_count;
    p->role = ARENA_ZEROED(&p->memory, uint8_t, n);
    p->at = ARENA_ARRAY(&p->memory, point, n);
    p->stop = ARENA_ZEROED(&p->memory, int32_t, n);
    p->shown = ARENA_ARRAY(&p->memory, int32_t, n);
    p->path = cities_passed(p->report->result, &p->path_count);
    p->step_count = p->path_count < 2 ? 0 : p->path_count - !p->report->result->closed;
    if (p->memory.failed || choose_map(p)) return BOUCLE_NO_MEMORY;
    choose_cities(p);
    (p->is_map ? place_on_map : place_on_ring)(p);
    p->bounds = bounds_of_cities(p);
    return choose_arcs(p);
}
