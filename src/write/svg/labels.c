/* Every stop first gets room for its number; then numbers grow into names where they can. A label
 * covers no other label and no labelled dot. If it is far from its dot, or near another, a leader
 * line joins the two. The work is linear in the cities, since only so many are labelled. */
#include "base/numbers.h"
#include "write/svg/words.h"

enum {
    MOST_LEVEL =
        40, /* on a ring of more stops, or half as many names alone, labels point outwards */
    MOST_SAMPLED = 70, /* labels, among more than MOST_LABELLED cities */
    ROUNDS = 3         /* in which each label may move into room that others have left */
};

/* In pixels. */
enum {
    NEAR = 3,        /* from a dot to a label without a leader */
    DOUBT = 7,       /* every other dot must be this much further from such a label */
    LEADER_STEP = 9, /* leaders come in multiples of this length */
    NAME_REACH = 36,
    NUMBER_REACH = 126,
    WORD_GAP = 6 /* between labels on one line, so that 1 and 2 do not read as 12 */
};

/* What a place for a label costs, beside the ink that it covers. */
enum {
    LEADER_COST = 25,
    PIXEL_COST = 3,
    INSIDE_COST = 80,
    CROSSING_COST = 150,
    MOST_NAME_COST = 260
};

/* ---- A coarse copy of the drawing, which says how much it hurts to cover each spot ----------- */

enum { CELL = 2, MARGIN = 160, CELLS = (DRAWING_SIZE + 2 * MARGIN) / CELL };
enum { ARC_INK = 1, FRAME_INK = 2, TOUR_INK = 6, DOT_INK = 20 };

typedef struct page {
    uint8_t ink[CELLS][CELLS];
} page;

static int cell_of(double pixel)
{
    return max32(0, min32(CELLS - 1, (int)((pixel + MARGIN) / CELL)));
}

static void ink_spot(page *g, point at, double radius, uint8_t ink)
{
    for (int y = cell_of(at.y - radius); y <= cell_of(at.y + radius); y++)
        for (int x = cell_of(at.x - radius); x <= cell_of(at.x + radius); x++)
            if (g->ink[y][x] < ink) g->ink[y][x] = ink;
}

static void ink_segment(page *g, point from, point to, uint8_t ink)
{
    const int steps = 1 + (int)(distance(from, to) / CELL);
    for (int i = 0; i <= steps; i++) ink_spot(g, between(from, to, (double)i / steps), 0.5, ink);
}

static void ink_line(page *g, const picture *p, city_pair ends, uint8_t ink)
{
    segment pieces[2];
    const int count = line_between(p, ends, pieces);
    for (int i = 0; i < count; i++) ink_segment(g, pieces[i].from, pieces[i].to, ink);
}

static int ink_under(const page *g, box b)
{
    const int left = cell_of(b.left), right = cell_of(b.right), bottom = cell_of(b.bottom);
    int sum = 0;
    for (int y = cell_of(b.top); y <= bottom; y++)
        for (int x = left; x <= right; x++) sum += g->ink[y][x];
    return sum;
}

static void ink_drawing(page *g, const picture *p)
{
    const box f = p->frame;
    const point corners[] = {
        {f.left, f.top}, {f.right, f.top}, {f.right, f.bottom}, {f.left, f.bottom}};
    for (int i = 0; i < 4 && p->detail; i++)
        ink_segment(g, corners[i], corners[(i + 1) % 4], FRAME_INK);
    for (size_t i = 0; i < p->arc_count && p->arc_count <= 10 * (size_t)MOST_LABELLED; i++)
        ink_line(g, p, p->arcs[i], ARC_INK);
    for (size_t i = 0; i < p->step_count; i++) ink_line(g, p, path_step(p, i), TOUR_INK);
    for (int32_t i = 0; i < p->shown_count; i++) {
        const int32_t city = p->shown[i];
        ink_spot(g, p->at[city], dot_radius(p, city),
                 p->role[city] > BYSTANDER ? DOT_INK : ARC_INK);
    }
}

/* ---- Geometry -------------------------------------------------------------------------------- */

static point nearest_in(box b, point to)
{
    return (point){to.x < b.left    ? b.left
                   : to.x > b.right ? b.right
                                    : to.x,
                   to.y < b.top      ? b.top
                   : to.y > b.bottom ? b.bottom
                                     : to.y};
}

static bool is_within(box b, point at, double reach)
{
    const point near = nearest_in(b, at);
    return (near.x - at.x) * (near.x - at.x) + (near.y - at.y) * (near.y - at.y) < reach * reach;
}

static bool overlap(box a, box b, double across, double down)
{
    return a.left < b.right + across && b.left < a.right + across && a.top < b.bottom + down &&
           b.top < a.bottom + down;
}

static double turn_to(segment s, point at)
{
    return (s.to.x - s.from.x) * (at.y - s.from.y) - (s.to.y - s.from.y) * (at.x - s.from.x);
}

static bool cross(segment a, segment b)
{
    return turn_to(a, b.from) * turn_to(a, b.to) < 0 && turn_to(b, a.from) * turn_to(b, a.to) < 0;
}

static bool cuts(segment s, box b)
{
    return is_within(b, s.to, 2) || cross(s, (segment){{b.left, b.top}, {b.right, b.bottom}}) ||
           cross(s, (segment){{b.left, b.bottom}, {b.right, b.top}});
}

/* ---- Placing --------------------------------------------------------------------------------- */

static double label_width(const picture *p, int32_t city, wording how)
{
    const words w = city_words(p, city, how);
    return BOLD * text_width(w.number) + (*w.number && *w.text ? BOLD * text_width(" ") : 0) +
           (p->role[city] >= FINISH ? BOLD : 1) * text_width(w.text);
}

/* The label `gap` away from its dot, in the direction `angle`. */
static label label_at(const picture *p, label l, double width, double angle, double gap)
{
    const point dot = p->at[l.city];
    const double dx = cos(angle), dy = sin(angle), half = 0.46 * FONT_SIZE;
    const double reach = dot_radius(p, l.city) + gap;
    l.leader = (segment){dot, {dot.x + dx * reach, dot.y + dy * reach}};
    l.side = dx > 0.3 ? 1 : dx < -0.3 ? -1 : 0;
    l.at = (point){l.leader.to.x, l.leader.to.y + half * (fabs(dy) > 0.6 ? copysign(1, dy) : dy)};
    const double left = l.at.x + (l.side - 1) * width / 2;
    l.room = (box){left, l.at.y - half, left + width, l.at.y + half};
    l.placed = true;
    l.led = gap > NEAR;
    return l;
}

/* What the other labels and their dots make of this place: INFINITY if it will not do. */
static double crowding(const picture *p, const label *l)
{
    const double doubt = dot_radius(p, l->city) + NEAR + DOUBT;
    const bool inside_ring =
        !p->is_map && distance(RING_CENTRE, l->at) < distance(RING_CENTRE, p->at[l->city]);
    double cost = inside_ring ? INSIDE_COST : 0;
    for (const label *o = p->labels; o < p->labels + p->label_count; o++) {
        if (o->city == l->city) continue;
        const point dot = p->at[o->city];
        const double radius = dot_radius(p, o->city);
        if (is_within(l->room, dot, l->led ? radius + NEAR : fmax(doubt, radius + NEAR)))
            return INFINITY;
        if (l->led) {
            if (is_within(l->room, dot, doubt)) cost += LEADER_COST;
            const box spot = {dot.x - radius, dot.y - radius, dot.x + radius, dot.y + radius};
            if (!is_within(spot, l->leader.from, 1) && cuts(l->leader, spot)) cost += CROSSING_COST;
        }
        if (!o->placed) continue;
        if (overlap(l->room, o->room, WORD_GAP, 2) || (l->led && cuts(l->leader, o->room)) ||
            (o->led && cuts(o->leader, l->room)))
            return INFINITY;
        if (l->led && o->led && cross(l->leader, o->leader)) cost += CROSSING_COST;
    }
    return cost;
}

/* Moves a label to its cheapest place. If there is none, it stays as it is. */
static bool place_level(const picture *p, const page *g, label *l, bool named)
{
    enum { WAYS = 24 };
    const double width = label_width(p, l->city, named ? SHORT_NAME : NUMBER_ALONE);
    const bool needed = !named || p->role[l->city] >= FINISH || !p->path_count;
    const int reach = needed ? NUMBER_REACH : NAME_REACH;
    double least = needed ? INFINITY : MOST_NAME_COST;
    bool found = false;
    /* A sample stands among dots without labels, and so always has a leader. */
    for (int length = l->sampled ? LEADER_STEP : 0; length <= reach; length += LEADER_STEP)
        for (int way = 0; way < WAYS; way++) {
            double cost = (length ? LEADER_COST : 0) + PIXEL_COST * length + (way % 6 ? 8 : 0) +
                          (way % 12 ? 4 : 0); /* beside the dot is best, then above or below */
            if (cost >= least) continue;
            const label tried = label_at(p, *l, width, 2 * M_PI * way / WAYS, NEAR + length);
            if (tried.room.left < p->bounds.left || tried.room.right > p->bounds.right) continue;
            if (p->zoom > 0 && (tried.room.top < 2 || tried.room.bottom > p->height - 2)) continue;
            cost += crowding(p, &tried);
            if (cost < least) cost += ink_under(g, tried.room) / (named && l->sampled ? 8.0 : 1);
            if (cost >= least) continue;
            least = cost;
            *l = tried;
            l->named = named;
            found = true;
        }
    return found;
}

static void place_all_level(picture *p, page *g)
{
    const double middle = (p->bounds.left + p->bounds.right) / 2;
    const double half = (p->zoom > 0 ? DETAIL_WIDTH : PAGE_WIDTH) / 2.0 - LABEL_BORDER;
    p->bounds.left = middle - half;
    p->bounds.right = middle + half;
    ink_drawing(g, p);
    for (int round = 0; round <= ROUNDS; round++)
        for (label *l = p->labels; l < p->labels + p->label_count; l++) {
            if (p->detail && p->role[l->city] < FINISH && holds(p->frame, p->at[l->city])) continue;
            const bool stop = p->stop[l->city];
            const bool name_wanted = p->role[l->city] >= FINISH ||
                                     (stop ? round && !l->sampled : round || !p->path_count);
            if (!(name_wanted && place_level(p, g, l, true)) && stop && !l->named)
                place_level(p, g, l, false);
        }
    for (const label *l = p->labels; l < p->labels + p->label_count; l++) {
        if (!l->placed) continue;
        include_point(&p->bounds, (point){l->room.left, l->room.top}, 0);
        include_point(&p->bounds, (point){l->room.right, l->room.bottom}, 0);
    }
}

/* Names would make the picture too wide for a phone, so stops have only their numbers. */
static void place_outwards(picture *p, label *l)
{
    const point centre = RING_CENTRE, at = p->at[l->city];
    for (const label *o = p->labels; o < l; o++) /* two names collide only at their feet */
        if (o->placed && distance(at, p->at[o->city]) < FONT_SIZE) return;
    const double radius = distance(centre, at), gap = fmax(dot_radius(p, l->city), 4) + 6;
    l->side = at.x < centre.x - 0.01 ? -1 : 1;
    l->angle = atan2(l->side * (at.y - centre.y), l->side * (at.x - centre.x)) * 180 / M_PI;
    l->at = between(centre, at, 1 + gap / radius);
    l->placed = true;
    l->named = !p->stop[l->city];
    const double width = label_width(p, l->city, l->named ? SHORT_NAME : NUMBER_ALONE);
    include_point(&p->bounds, between(centre, at, 1 + (gap + width) / radius), FONT_SIZE / 2.0);
}

/* The most prominent first. Of too many stops, those with round numbers. */
static void choose_labels(picture *p)
{
    int32_t counts[AT_FAULT + 1] = {0}, as_prominent = 0;
    for (int32_t i = 0; i < p->shown_count; i++) counts[p->role[p->shown[i]]]++;
    for (int wanted = AT_FAULT; wanted > HIDDEN; wanted--) {
        as_prominent += counts[wanted];
        const bool crowded = as_prominent > MOST_LABELLED;
        if (crowded && wanted == BYSTANDER && p->path_count) break;
        const int32_t stride =
            crowded ? (int32_t)round_down(fmax(1, 2.5 * counts[wanted] / MOST_SAMPLED)) : 1;
        for (int32_t i = 0, seen = 0; i < p->shown_count; i++) {
            const int32_t city = p->shown[i];
            if (p->role[city] == wanted &&
                (wanted == VISITED ? p->stop[city] : seen++) % stride == 0)
                p->labels[p->label_count++] = (label){.city = city};
        }
    }
    const bool sampled = as_prominent - (p->path_count ? counts[BYSTANDER] : 0) > MOST_LABELLED;
    for (int32_t i = 0; i < p->label_count; i++) p->labels[i].sampled = sampled;
}

boucle_error place_labels(picture *p)
{
    page *g = ARENA_ZEROED(&p->memory, page, 1);
    p->labels = ARENA_ARRAY(&p->memory, label, (AT_FAULT + 1) * MOST_LABELLED);
    if (p->memory.failed) return BOUCLE_NO_MEMORY;
    choose_labels(p);
    if (p->is_map || p->shown_count <= (p->path_count ? MOST_LEVEL : MOST_LEVEL / 2))
        place_all_level(p, g);
    else
        for (int32_t i = 0; i < p->label_count; i++) place_outwards(p, &p->labels[i]);
    return BOUCLE_OK;
}
