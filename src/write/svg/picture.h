/* What a picture shows and where, in pixels with y down. It is made in steps: layout.c places
 * the cities, labels.c their names, legend.c what is left, and svg.c draws. */
#pragma once

#include "base/arena.h"
#include "write/forms.h"

enum {
    DRAWING_SIZE = 720, /* every city lies in a square of this size, from 0 */
    PAGE_WIDTH = 560,   /* of a map: on a phone 390 pixels wide, its type still has 10 */
    LABEL_BORDER = 8,   /* labels keep this far from the edge */
    DETAIL_WIDTH = 520,
    MOST_LABELLED = 150, /* among more cities, only some are labelled */
    FONT_SIZE = 15,
    LINE_HEIGHT = 20
};

#define PAPER "#fffefa"
#define SHADE "#f5f4ec"
#define INK "#1c2430"
#define FAINT "#7d8694"
#define BLUE "#1d56b3"
#define YELLOW "#ffd21f"
#define RED "#d1242f"
#define NUMBER_STYLE "font-weight=\"bold\" fill=\"" BLUE "\""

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

#define EMPTY_BOX ((box){INFINITY, INFINITY, -INFINITY, -INFINITY})

/* From the least to the most prominent. */
typedef enum role { HIDDEN, BYSTANDER, VISITED, FINISH, START, AT_FAULT } role;

typedef struct label {
    int32_t city;
    bool placed;  /* otherwise there was no room for it */
    bool named;   /* otherwise it has only the stop's number */
    bool sampled; /* most cities like it have no label */
    bool led;     /* its leader is drawn */
    segment leader;
    box room;     /* of level text */
    point at;     /* half way up the text */
    int side;     /* the text lies left of `at` (-1), around it (0) or right of it (1) */
    double angle; /* in degrees, clockwise */
} label;

typedef struct picture {
    const report *report;
    bool bare; /* without caption, times and list */
    arena memory;

    uint8_t *role;  /* [city_count] */
    point *at;      /* [city_count], for the cities that are not hidden */
    int32_t *stop;  /* [city_count]: the place in the tour, from 1; or 0 */
    int32_t *shown; /* those cities; on a ring, in its order */
    int32_t shown_count;
    bool is_map;
    double turn,
        edges[2]; /* of a globe: how wide 360° are, or 0; where lines leave, left and right */
    double dot;   /* the radius of a visited city; all else is drawn in proportion */
    double metres_a_pixel; /* or 0 if unknown */
    double true_latitude;  /* where that holds from east to west too */
    bool stretched;        /* elsewhere it is off by more than a tenth */

    const int32_t *path; /* the cities passed */
    size_t path_count, step_count;

    city_pair *arcs; /* between shown cities; none if they would only grey the page */
    size_t arc_count;
    bool undirected; /* then each pair has one entry */

    label *labels;
    int32_t label_count;
    box bounds; /* of cities and labels */

    const struct picture *detail; /* an enlarged part, which labels its own stops; or NULL */
    box frame;                    /* that part */
    double zoom, height;          /* of a detail; otherwise 0 */
} picture;

/* Takes `report` and `bare` from a picture that is otherwise zero.
 * Free `memory` even after an error. */
boucle_error lay_out(picture *p);
/* Leaves `detail` zero if none is needed. It borrows from `p`, but has `memory` of its own. */
boucle_error lay_out_detail(picture *p, picture *detail);
boucle_error place_labels(picture *p);

/* The line between two cities, and how many pieces it has: two if the short way round the globe
 * leaves the map at one edge and comes back at the other. */
int line_between(const picture *p, city_pair cities, segment pieces[2]);

double dot_radius(const picture *p, int32_t city);
void include_point(box *b, point at, double margin);

static inline city_pair path_step(const picture *p, size_t i)
{
    return (city_pair){p->path[i], p->path[(i + 1) % p->path_count]};
}

/* The largest of 1, 2 and 5 times a power of ten that is at most `value`. */
static inline double round_down(double value)
{
    const double power = pow(10, floor(log10(value)));
    return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

static inline bool holds(box b, point at)
{
    return b.left <= at.x && at.x <= b.right && b.top <= at.y && at.y <= b.bottom;
}

static inline double distance(point a, point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static inline point between(point a, point b, double share)
{
    return (point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}
