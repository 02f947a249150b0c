/* Where stops crowd together, a second map enlarges the part that gains most by it. */
#include "write/svg/picture.h"

enum {
    MOST_HEIGHT = 600,
    HEADROOM = 60, /* pixels for labels, above and below the stops */
    CROWDED = 16,  /* pixels from a stop to the next, below which their numbers get in the way */
    FEWEST_GAINED = 8, /* stops that must cease to be crowded */
    RIM = 14           /* pixels at the edge of the detail, where a stop gains nothing */
};

static box frame_around(point centre, double zoom, double rim)
{
    const double x = (DETAIL_WIDTH / 2.0 - rim) / zoom, y = (MOST_HEIGHT / 2.0 - rim) / zoom;
    return (box){centre.x - x, centre.y - y, centre.x + x, centre.y + y};
}

/* Centred on the stops in `inner`, and no taller than they need. */
static box fit_frame(const picture *p, box inner, double zoom)
{
    const boucle_result *result = p->report->result;
    box b = EMPTY_BOX;
    for (size_t i = 0; i < result->tour_count; i++)
        if (holds(inner, p->at[result->tour[i]])) include_point(&b, p->at[result->tour[i]], 0);
    const box frame =
        frame_around((point){(b.left + b.right) / 2, (b.top + b.bottom) / 2}, zoom, 0);
    return (box){frame.left, fmax(frame.top, b.top - HEADROOM / zoom), frame.right,
                 fmin(frame.bottom, b.bottom + HEADROOM / zoom)};
}

/* Sets `frame`, and returns the zoom; or 0 if no detail is worth its room. */
static double choose_frame(picture *p)
{
    static const double zooms[] = {2, 2.5, 3, 4, 6, 10, 16, 30};
    const int32_t *tour = p->report->result->tour;
    const size_t count = p->report->result->tour_count;
    double nearest[MOST_LABELLED], best_zoom = 0, most = FEWEST_GAINED;
    for (size_t i = 0; i < count; i++) {
        nearest[i] = INFINITY;
        for (size_t j = 0; j < count; j++)
            if (j != i) nearest[i] = fmin(nearest[i], distance(p->at[tour[i]], p->at[tour[j]]));
    }
    for (const double *zoom = zooms; zoom < zooms + sizeof zooms / sizeof *zooms; zoom++)
        for (size_t centre = 0; centre < count; centre++) {
            const box inner = frame_around(p->at[tour[centre]], *zoom, RIM);
            double gained = 0;
            for (size_t i = 0; i < count; i++)
                if (nearest[i] < CROWDED && holds(inner, p->at[tour[i]]))
                    gained += fmin(1, nearest[i] * *zoom / CROWDED);
            if (gained <= most) continue;
            most = gained;
            best_zoom = *zoom;
            p->frame = fit_frame(p, inner, *zoom);
        }
    return best_zoom;
}

boucle_error lay_out_detail(picture *p, picture *detail)
{
    if (!p->is_map || p->report->result->tour_count > MOST_LABELLED) return BOUCLE_OK;
    const double zoom = choose_frame(p);
    if (zoom == 0) return BOUCLE_OK;
    *detail = *p;
    detail->memory = (arena){0};
    detail->at = ARENA_ARRAY(&p->memory, point, p->report->net->arcs.city_count);
    detail->shown = ARENA_ARRAY(&p->memory, int32_t, p->shown_count);
    if (p->memory.failed) return BOUCLE_NO_MEMORY;
    detail->shown_count = 0;
    for (int32_t i = 0; i < p->shown_count; i++) {
        const int32_t city = p->shown[i];
        const point at = p->at[city];
        detail->at[city] = (point){zoom * (at.x - p->frame.left), zoom * (at.y - p->frame.top)};
        if (holds(p->frame, at)) detail->shown[detail->shown_count++] = city;
    }
    for (int i = 0; i < 2; i++) detail->edges[i] = zoom * (p->edges[i] - p->frame.left);
    detail->turn *= zoom;
    detail->zoom = zoom;
    detail->arc_count = 0;
    detail->height = round(zoom * (p->frame.bottom - p->frame.top));
    detail->bounds = (box){0, 0, DETAIL_WIDTH, detail->height};
    p->detail = detail;
    p->bounds.top = fmin(p->bounds.top, p->frame.top);
    p->bounds.bottom = fmax(p->bounds.bottom, p->frame.bottom);
    return BOUCLE_OK;
}
