/* What a picture shows and where, in pixels with y down. It is made in three steps: layout.c
 * places the cities, labels.c their names, and svg.c draws. */
#pragma once

#include "base/arena.h"
#include "write/forms.h"

enum {
    DRAWING_SIZE = 720, /* every city lies in a square of this size, from 0 */
    FONT_SIZE = 13,
    LABEL_SIZE = 168 /* bytes */
};

#define CHARACTER_WIDTH (0.58 * FONT_SIZE) /* generous, since the viewer picks the font */

typedef struct point {
    double x, y;
} point;

#define RING_CENTRE ((point){DRAWING_SIZE / 2.0, DRAWING_SIZE / 2.0})

typedef struct segment {
    point from, to;
} segment;

typedef struct box {
    double left, top, right, bottom;
} box;

/* From the least to the most prominent. */
typedef enum role { HIDDEN, BYSTANDER, VISITED, FINISH, START, AT_FAULT } role;

typedef struct label {
    int32_t city;
    point at;     /* half way up the text */
    int side;     /* the text lies left of `at` (-1), around it (0) or right of it (1) */
    double angle; /* in degrees, clockwise */
} label;

typedef struct picture {
    const report *report;
    arena memory;

    uint8_t *role;  /* [city_count] */
    point *at;      /* [city_count], for the cities that are not hidden */
    int32_t *shown; /* those cities; on a ring, in its order */
    int32_t shown_count;
    bool is_map;
    double turn,
        edges[2]; /* of a globe: how wide 360° are, or 0; where lines leave, left and right */
    double dot;   /* the radius of a visited city; all else is drawn in proportion */

    const int32_t *path; /* the cities passed */
    size_t path_count, step_count;

    city_pair *arcs; /* between shown cities; none if they would only grey the page */
    size_t arc_count;
    bool undirected; /* then each pair has one entry */

    label *labels;
    int32_t label_count;
    box bounds; /* of cities and labels */
} picture;

/* Takes `report` from a picture that is otherwise zero. Free `memory` even after an error. */
boucle_error lay_out(picture *p);
boucle_error place_labels(picture *p);

/* A city's name, shortened to fit a picture, and when its visit begins. */
const char *label_text(const picture *p, int32_t city, char buffer[LABEL_SIZE]);

/* The line between two cities, and how many pieces it has: two if the short way round the globe
 * leaves the map at one edge and comes back at the other. */
int line_between(const picture *p, city_pair cities, segment pieces[2]);

double dot_radius(const picture *p, int32_t city);
void include_point(box *b, point at, double margin);

static inline city_pair path_step(const picture *p, size_t i)
{
    return (city_pair){p->path[i], p->path[(i + 1) % p->path_count]};
}

static inline double distance(point a, point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static inline point between(point a, point b, double share)
{
    return (point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}
