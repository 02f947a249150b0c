/* Names go where they cover least, the most prominent first. One that fits nowhere is left out. */
#include "base/numbers.h"
#include "write/svg/picture.h"
#include "write/timetable.h"

#include <stdio.h>

enum {
    LONGEST_NAME = 28,  /* characters */
    MOST_LEVEL = 20,    /* on a ring of more cities, names point outwards */
    MOST_LABELLED = 150 /* among more cities, only some are named */
};

const char *label_text(const picture *p, int32_t city, char buffer[LABEL_SIZE])
{
    static const char suffixes[AT_FAULT + 1][12] = {[FINISH] = " (end)", [START] = " (start)"};
    char number[INTEGER_SIZE];
    const char *name = city_text(p->report->net, city, number);
    int size = 0;
    for (int count = 0; name[size] && size < 4 * LONGEST_NAME; size++)
        if ((name[size] & 0xc0) != 0x80 && count++ == LONGEST_NAME) break;
    const boucle_result *result = p->report->result;
    const size_t place = timetable_place(result, city);
    const shown_text time = time_text(
        result, place < result->time_count ? result->begins[place] : BOUCLE_NO_TIME, TO_THE_MINUTE);
    snprintf(buffer, LABEL_SIZE, "%.*s%s%s%s%.24s", size, name, name[size] ? "\u2026" : "",
             suffixes[p->role[city]], *time.text ? " \u00b7 " : "", time.text);
    return buffer;
}

static double label_width(const picture *p, int32_t city)
{
    char buffer[LABEL_SIZE];
    return CHARACTER_WIDTH * plain_width(label_text(p, city, buffer));
}

/* ---- A coarse copy of the page, which says how much it hurts to cover each spot -------------- */

enum { CELL = 2, MARGIN = 320, CELLS = (DRAWING_SIZE + 2 * MARGIN) / CELL };
enum { ARC_INK = 1, TOUR_INK = 6, TAKEN = 255 };

typedef struct page {
    uint8_t ink[CELLS][CELLS];
} page;

static int cell_of(double pixel)
{
    return max32(0, min32(CELLS - 1, (int)((pixel + MARGIN) / CELL)));
}

static void ink_box(page *g, box b, uint8_t ink)
{
    for (int y = cell_of(b.top); y <= cell_of(b.bottom); y++)
        for (int x = cell_of(b.left); x <= cell_of(b.right); x++)
            if (g->ink[y][x] < ink) g->ink[y][x] = ink;
}

static box around(point at, double margin)
{
    return (box){at.x - margin, at.y - margin, at.x + margin, at.y + margin};
}

static void ink_line(page *g, const picture *p, city_pair ends, double margin, uint8_t ink)
{
    segment pieces[2];
    const int count = line_between(p, ends, pieces);
    for (const segment *s = pieces; s < pieces + count; s++) {
        const int steps = 1 + (int)(distance(s->from, s->to) / CELL);
        for (int i = 0; i <= steps; i++)
            ink_box(g, around(between(s->from, s->to, (double)i / steps), margin), ink);
    }
}

static double ink_under(const page *g, box b)
{
    double sum = 0;
    for (int y = cell_of(b.top); y <= cell_of(b.bottom); y++)
        for (int x = cell_of(b.left); x <= cell_of(b.right); x++)
            sum += g->ink[y][x] == TAKEN ? INFINITY : g->ink[y][x];
    return sum;
}

static void ink_drawing(page *g, const picture *p)
{
    for (size_t i = 0; i < p->arc_count && p->arc_count <= 10 * (size_t)MOST_LABELLED; i++)
        ink_line(g, p, p->arcs[i], 0, ARC_INK);
    for (size_t i = 0; i < p->step_count; i++)
        ink_line(g, p, path_step(p, i), p->dot / 2, TOUR_INK);
    for (int32_t i = 0; i < p->shown_count; i++) {
        const int32_t city = p->shown[i];
        const bool small = p->role[city] < FINISH && p->shown_count > MOST_LABELLED;
        ink_box(g, around(p->at[city], dot_radius(p, city) - 1), small ? TOUR_INK : TAKEN);
    }
}

/* ---- Placing --------------------------------------------------------------------------------- */

static void keep(picture *p, label l, point corner, point opposite)
{
    p->labels[p->label_count++] = l;
    include_point(&p->bounds, corner, 0);
    include_point(&p->bounds, opposite, 0);
}

static box box_of(label l, double width)
{
    const double left = l.at.x + (l.side - 1) * width / 2;
    return (box){left, l.at.y - FONT_SIZE / 2.0, left + width, l.at.y + FONT_SIZE / 2.0};
}

/* Tries eight directions, near and then further off. `breathing` keeps later names away. */
static void place_level(picture *p, page *g, int32_t city, double breathing)
{
    static const int ways[8][2] = {{1, 0},  {-1, 0},  {0, -1}, {0, 1},
                                   {1, -1}, {-1, -1}, {1, 1},  {-1, 1}};
    const double width = label_width(p, city);
    label best = {0};
    double least = INFINITY;
    for (int i = 0; i < 16; i++) {
        const int dx = ways[i % 8][0], dy = ways[i % 8][1];
        const double gap = (dot_radius(p, city) + (i < 8 ? 4 : 10)) * (dx && dy ? 0.8 : 1);
        const point at = {p->at[city].x + dx * gap, p->at[city].y + dy * (gap + FONT_SIZE / 2.0)};
        const label l = {city, at, dx, 0};
        const double cost = ink_under(g, box_of(l, width)) + 3 * i;
        if (cost >= least) continue;
        least = cost;
        best = l;
    }
    if (isinf(least) && p->role[city] == START)
        best = (label){city, {p->at[city].x + dot_radius(p, city) + 4, p->at[city].y}, 1, 0};
    else if (isinf(least))
        return;
    const box b = box_of(best, width);
    keep(p, best, (point){b.left, b.top}, (point){b.right, b.bottom});
    ink_box(g,
            (box){b.left - breathing, b.top - breathing, b.right + breathing, b.bottom + breathing},
            TAKEN);
}

static void place_outwards(picture *p, page *g, int32_t city, double breathing)
{
    const point centre = RING_CENTRE, at = p->at[city];
    const double radius = distance(centre, at), gap = fmax(dot_radius(p, city), 4) + 6;
    /* Two names collide only at their feet. A circle further out records which are taken. */
    const point foot = between(centre, at, 1 + 60 / radius);
    if (isinf(ink_under(g, around(foot, 0)))) return;
    ink_box(g, around(foot, 0.7 * FONT_SIZE + breathing / 2), TAKEN);

    const int side = at.x < centre.x - 0.01 ? -1 : 1;
    const double angle = atan2(side * (at.y - centre.y), side * (at.x - centre.x)) * 180 / M_PI;
    const label l = {city, between(centre, at, 1 + gap / radius), side, angle};
    keep(p, l, l.at, between(centre, at, 1 + (gap + label_width(p, city)) / radius));
}

boucle_error place_labels(picture *p)
{
    page *g = ARENA_ZEROED(&p->memory, page, 1);
    p->labels = ARENA_ARRAY(&p->memory, label, (AT_FAULT + 1) * MOST_LABELLED);
    if (p->memory.failed) return BOUCLE_NO_MEMORY;
    const bool level = p->is_map || p->shown_count <= MOST_LEVEL;
    if (level) ink_drawing(g, p);

    int32_t counts[AT_FAULT + 1] = {0}, as_prominent = 0;
    for (int32_t i = 0; i < p->shown_count; i++) counts[p->role[p->shown[i]]]++;
    for (int wanted = AT_FAULT; wanted > HIDDEN; wanted--) {
        as_prominent += counts[wanted];
        const bool crowded = as_prominent > MOST_LABELLED;
        if (crowded && wanted == BYSTANDER && p->path_count) break;
        const int32_t stride = crowded ? 1 + 3 * counts[wanted] / MOST_LABELLED : 1;
        for (int32_t i = 0, seen = 0; i < p->shown_count; i++)
            if (p->role[p->shown[i]] == wanted && seen++ % stride == 0)
                (level ? place_level : place_outwards)(p, g, p->shown[i], crowded ? 30 : 1);
    }
    return BOUCLE_OK;
}
