#include "read/table/odd_places.h"

#include "network/names.h"

#include <math.h>
#include <stdio.h>

/* In degrees. No land is this near to 0, 0, and no slip is told from a trip so short. */
#define NEARBY 4.0

typedef struct box {
    double low_x, low_y, high_x, high_y;
    int32_t count;
} box;

/* What geocoders and spreadsheets write where they know no place. */
static bool is_placeholder(double x, double y)
{
    return x == y && (x == 0 || x == -1);
}

/* Around all places but the placeholders and that of one city. */
static box box_without(const boucle_network *net, int32_t left_out)
{
    box b = {INFINITY, INFINITY, -INFINITY, -INFINITY, 0};
    for (int32_t city = 0; city < net->arcs.city_count; city++) {
        const double x = net->x[city], y = net->y[city];
        if (city == left_out || isnan(x) || is_placeholder(x, y)) continue;
        b = (box){fmin(b.low_x, x), fmin(b.low_y, y), fmax(b.high_x, x), fmax(b.high_y, y),
                  b.count + 1};
    }
    return b;
}

static double distance_to(box b, double x, double y)
{
    return hypot(fmax(0, fmax(b.low_x - x, x - b.high_x)),
                 fmax(0, fmax(b.low_y - y, y - b.high_y)));
}

static double size_of(box b)
{
    return hypot(b.high_x - b.low_x, b.high_y - b.low_y);
}

static boucle_error note_place(boucle_reader *r, const boucle_network *net, int32_t city,
                               int32_t others, const char *question)
{
    char name[sizeof(shown_text) + 2], more[40] = "";
    if (net->names)
        snprintf(name, sizeof name, "\"%s\"", SHOWN(names_get(net->names, city)));
    else
        snprintf(name, sizeof name, "city %d", city + net->first_number);
    if (others) snprintf(more, sizeof more, ", as for %d more", others);
    const bool globe = net->surface == BOUCLE_GLOBE;
    return log_note(r->log, "the place of %s is %.0f, %.0f%s, far from the rest; %s?", name,
                    globe ? net->y[city] : net->x[city], globe ? net->x[city] : net->y[city], more,
                    question);
}

static boucle_error note_placeholders(boucle_reader *r, const boucle_network *net)
{
    int32_t first = 0, count = 0;
    double nearest = INFINITY;
    for (int32_t city = 0; city < net->arcs.city_count; city++) {
        if (!is_placeholder(net->x[city], net->y[city]))
            nearest = fmin(nearest, hypot(net->x[city], net->y[city]));
        else if (!count++)
            first = city;
    }
    const box rest = box_without(net, NO_CITY);
    /* In a plane, a depot at the origin is usual. */
    const bool far = net->surface == BOUCLE_GLOBE ? rest.count && nearest > NEARBY
                                                  : rest.count > 2 && nearest > 10 * size_of(rest);
    return count && far ? note_place(r, net, first, count - 1, "is it missing") : BOUCLE_OK;
}

static int32_t farthest_from_centre(const boucle_network *net)
{
    double x = 0, y = 0, count = 0, most = -1;
    int32_t farthest = NO_CITY;
    for (int pass = 0; pass < 2; pass++) {
        for (int32_t city = 0; city < net->arcs.city_count; city++) {
            if (isnan(net->x[city]) || is_placeholder(net->x[city], net->y[city])) continue;
            if (!pass) {
                x += net->x[city];
                y += net->y[city];
                count++;
            } else if (hypot(net->x[city] - x / count, net->y[city] - y / count) > most) {
                most = hypot(net->x[city] - x / count, net->y[city] - y / count);
                farthest = city;
            }
        }
    }
    return farthest;
}

/* A far place may be meant. It gets a note only if a common slip would explain it. */
static boucle_error note_slip(boucle_reader *r, const boucle_network *net)
{
    const int32_t city = farthest_from_centre(net);
    const box rest = box_without(net, city);
    if (rest.count < 3) return BOUCLE_OK;
    const double x = net->x[city], y = net->y[city], size = size_of(rest);
    if (distance_to(rest, x, y) < fmax(NEARBY, 3 * size)) return BOUCLE_OK;
    if (x == 0 || y == 0) return note_place(r, net, city, 0, "is a coordinate missing");
    if (distance_to(rest, y, x) <= size)
        return note_place(r, net, city, 0, "are its latitude and longitude swapped");
    if (fmin(distance_to(rest, -x, y), distance_to(rest, x, -y)) <= size)
        return note_place(r, net, city, 0, "is a sign wrong");
    return BOUCLE_OK;
}

boucle_error note_odd_places(boucle_reader *r, const boucle_network *net)
{
    const boucle_error error = note_placeholders(r, net);
    return error || net->surface != BOUCLE_GLOBE ? error : note_slip(r, net);
}
