#include "network/unit.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/union_find.h"

#include <float.h>
#include <math.h>

/* Significant digits. More of them serve more questions, but make the LP's work harder. */
enum {
    DIGITS_OF_LONGEST = 12,  /* as a rule */
    DIGITS_OF_SHORTEST = 10, /* so that a tour of any few cities has nine */
    LEAST_DIGITS_OF_STAGE = 10,
    USUAL_DIGITS_OF_STAGE = 11,
    MOST_DIGITS_OF_STAGE = 14
};

/* Where there is room, no length up to this many times the guess at a tour's is clipped. */
#define CLIPPING_MARGIN 1000.0

typedef struct walk {
    network *g;
    const given_lengths *given;
    run *r;
    size_t next, row_start;
    arc arc;       /* the one reached; its length is an index */
    int64_t *slot; /* where the network has that */
} walk;

/* False after the last arc, or once the run is over. */
static inline bool step(walk *w)
{
    network *g = w->g;
    const bool is_list = g->form == FORM_LIST;
    const size_t n = (size_t)g->city_count, count = is_list ? g->arc_count : n * n;
    while (w->next < count && !run_spend(w->r, 4)) {
        const size_t i = w->next++;
        w->slot = is_list ? &g->arcs[i].length : &g->matrix[i];
        if (!is_list && i == w->row_start + n) {
            w->row_start = i;
            w->arc.from++;
        }
        w->arc = is_list ? g->arcs[i] : (arc){w->arc.from, (int32_t)(i - w->row_start), *w->slot};
        if (*w->slot != NO_ARC) return true;
    }
    return false;
}

static decimal exact_length(const walk *w)
{
    const int64_t i = w->arc.length;
    if (w->given->reals) return decimal_from_double(w->given->reals[i]);
    if (w->given->floats) return decimal_from_float(w->given->floats[i]);
    return (decimal){w->given->digits[i], w->given->exponents[i]};
}

static double rough_length(const walk *w)
{
    const int64_t i = w->arc.length;
    if (w->given->reals) return w->given->reals[i];
    if (w->given->floats) return w->given->floats[i];
    return fmax(-DBL_MAX,
                fmin(DBL_MAX, (double)w->given->digits[i] * pow(10, w->given->exponents[i])));
}

/* ---- A guess at the tour. It only steers the choice of unit: no proof rests on it. ---- */

typedef struct guess {
    double tour;     /* about the least that the sizes of a closed tour's lengths add up to */
    double needed;   /* the largest size that must not be clipped */
    double shortest; /* the least size above 0; but 0 if lengths can cancel */
} guess;

/* A city's two shortest arcs on one side, to different cities. */
typedef struct choice {
    double best, second;
    int32_t city;
    int32_t claimant; /* of those whose best is this city, the one with the worst second */
} choice;

static void consider(choice *c, int32_t city, double length)
{
    if (length >= c->second) return;
    if (city != c->city) c->second = fmin(c->second, fmax(c->best, length));
    if (length >= c->best) return;
    c->best = length;
    c->city = city;
}

/* Each city takes its best, but of those that want the same city only one can have it. */
static void add_up_choices(choice *choices, int32_t n, guess *found)
{
    for (int32_t city = 0; city < n; city++) {
        if (choices[city].city == NO_CITY) continue;
        int32_t *claimant = &choices[choices[city].city].claimant;
        if (*claimant == NO_CITY || choices[city].second > choices[*claimant].second)
            *claimant = city;
    }
    double sum = 0;
    for (int32_t city = 0; city < n; city++) {
        const choice *c = &choices[city];
        if (c->city == NO_CITY) continue;
        const bool has_best = choices[c->city].claimant == city || isinf(c->second);
        const double size = fabs(has_best ? c->best : c->second);
        sum += size;
        found->needed = fmax(found->needed, size);
    }
    found->tour = fmax(found->tour, sum);
}

/* `out` and `in` may be one array. True if each city has an arc on either side. */
static bool list_choices(walk w, choice *out, choice *in, guess *found)
{
    const int32_t n = w.g->city_count;
    for (int32_t city = 0; city < n; city++)
        out[city] = in[city] = (choice){INFINITY, INFINITY, NO_CITY, NO_CITY};
    while (step(&w)) {
        const double length = rough_length(&w);
        consider(&out[w.arc.from], w.arc.to, length);
        consider(&in[w.arc.to], w.arc.from, length);
        if (length != 0 && length < found->shortest) found->shortest = fmax(length, 0);
        if (-length > found->needed) found->needed = -length; /* clipping it would raise a bound */
    }
    for (int32_t city = 0; city < n; city++)
        if (out[city].city == NO_CITY || in[city].city == NO_CITY) return false;
    return true;
}

static boucle_error guess_from_neighbours(walk w, guess *found)
{
    const int32_t n = w.g->city_count;
    choice *out = alloc_array(2 * (size_t)n, sizeof *out);
    if (!out) return BOUCLE_NO_MEMORY;
    *found = (guess){.shortest = INFINITY};
    /* A triangle, or a list with a dead end, is most likely meant both ways. */
    if (!w.given->two_way && list_choices(w, out, out + n, found))
        add_up_choices(out + n, n, found);
    else
        list_choices(w, out, out, found);
    add_up_choices(out, n, found);
    if (found->tour == 0) found->tour = found->shortest;
    free(out);
    return BOUCLE_OK;
}

/* Clusters have near neighbours, but a tour must also cross between them. */
static boucle_error guess_from_clusters(walk start, guess *found)
{
    int32_t *sets = alloc_array((size_t)start.g->city_count, sizeof *sets);
    if (!sets) return BOUCLE_NO_MEMORY;
    sets_reset(sets, start.g->city_count);
    for (;;) {
        for (walk w = start; step(&w);)
            if (rough_length(&w) <= 4 * found->tour) sets_join(sets, w.arc.from, w.arc.to);
        double crossing = INFINITY;
        for (walk w = start; step(&w);)
            if (sets_find(sets, w.arc.from) != sets_find(sets, w.arc.to))
                crossing = fmin(crossing, rough_length(&w));
        if (isinf(crossing) || start.r->over) break;
        found->tour = crossing;
        found->needed = fmax(found->needed, crossing);
    }
    free(sets);
    return BOUCLE_OK;
}

/* ---- The unit ---- */

static decimal decimal_near(double size)
{
    return decimal_from_double(fmin(size, DBL_MAX));
}

/* The decimals that give a size so many significant digits. */
static int decimals_for(double size, int digits)
{
    if (size == 0) return MOST_DECIMALS;
    return min32(digits - whole_digits(decimal_near(size)), MOST_DECIMALS);
}

/* The most decimals with which a length fits. Decimals leave room for required arcs, which count
 * as cities. */
static int room_for(decimal length, int32_t n)
{
    int decimals = min32(MOST_DIGITS - whole_digits(length), MOST_DECIMALS);
    if (!length.digits) return MOST_DECIMALS;
    while (!decimals_fit(length, decimals, decimals > 0 ? 2 * (int64_t)n : n)) decimals--;
    return decimals;
}

static int room_for_tour(const guess *found, int32_t n)
{
    return room_for(decimal_near(CLIPPING_MARGIN * found->tour), n);
}

/* Where the longest length leaves no room for these, it is clipped. */
static int least_decimals(const given_lengths *given, const guess *found, int32_t n)
{
    const double stage = found->tour / n;
    int least = decimals_for(stage, LEAST_DIGITS_OF_STAGE);
    if (found->shortest == 0) /* a sum that cancels needs more */
        least =
            max32(least, min32(decimals_for(stage, MOST_DIGITS_OF_STAGE), room_for_tour(found, n)));
    least = min32(least, given->decimals);
    return given->keep_whole ? max32(least, 0) : least;
}

static int choose_decimals(const given_lengths *given, const guess *found, int32_t n, bool evened)
{
    const double stage = found->tour / n;
    int wanted = min32(decimals_for(found->shortest, DIGITS_OF_SHORTEST + evened),
                       decimals_for(stage, MOST_DIGITS_OF_STAGE));
    wanted = max32(wanted, decimals_for(stage, USUAL_DIGITS_OF_STAGE));
    wanted = max32(wanted, DIGITS_OF_LONGEST - whole_digits(given->longest));
    if (wanted < 0 && (given->keep_whole || decimals_fit(given->longest, 0, n))) wanted = 0;
    wanted = min32(wanted, min32(given->decimals, MOST_DECIMALS));

    const int least = least_decimals(given, found, n), room = room_for(given->longest, n);
    if (room >= least) return min32(wanted, room);
    const int decimals = max32(least, min32(wanted, room_for_tour(found, n)));
    return max32(room, min32(decimals, room_for(decimal_near(found->needed), n)));
}

static boucle_error choose_unit(boucle_network *net, walk w)
{
    const given_lengths *given = w.given;
    const int32_t n = net->arcs.city_count;
    net->decimals = given->decimals;
    if (decimals_fit(given->longest, given->decimals, n)) return BOUCLE_OK;
    guess found;
    boucle_error error = guess_from_neighbours(w, &found);
    if (!error && room_for(given->longest, n) < least_decimals(given, &found, n))
        error = guess_from_clusters(w, &found);
    if (error || w.r->over) return error;
    net->decimals = choose_decimals(given, &found, n, net->loss.evened);
    net->rounded = net->decimals < given->decimals;
    if (!decimals_fit(given->longest, net->decimals, n))
        net->loss.ceiling = BOUCLE_MAX_SUM / n / (net->decimals > 0 ? 2 : 1);
    return given->keep_whole && net->decimals < 0 ? BOUCLE_TOO_LARGE : BOUCLE_OK;
}

/* `scale` is 10^decimals. */
static int64_t in_units(const boucle_network *net, const walk *w, long double scale)
{
    if (net->rounded && w->given->reals) {
        /* Finding the shortest decimal is slow, and only decides which way a near tie goes. The
         * margin also serves where a long double is no finer than a double. */
        const long double units = rough_length(w) * scale, nearest = rintl(units);
        if (fabsl(units - nearest) < 0.5L - 2 * fabsl(units) * DBL_EPSILON) return (int64_t)nearest;
    }
    return decimal_to_units(exact_length(w), net->decimals);
}

boucle_error settle_unit(boucle_network *net, const given_lengths *given, run *r)
{
    walk w = {.g = &net->arcs, .given = given, .r = r};
    const boucle_error error = choose_unit(net, w);
    if (error) return error;
    length_loss *loss = &net->loss;
    loss->longest = loss->least_clipped = given->longest;
    const long double scale = powl(10, net->decimals);
    while (step(&w)) {
        int64_t length = in_units(net, &w, scale);
        /* No tour grows by clipping, so bounds stay true; and a shortest tour that rides no clipped
         * arc keeps its length, so it is the shortest without clipping too. */
        if (loss->ceiling && length >= loss->ceiling) {
            if (decimal_compare_sizes(exact_length(&w), loss->least_clipped) < 0)
                loss->least_clipped = exact_length(&w);
            length = loss->ceiling;
        }
        if (magnitude(length) >= net->longest && (net->rounded || loss->ceiling) &&
            !loss->longest_arc.from && !loss->longest_arc.to &&
            decimal_equal(exact_length(&w), given->longest))
            loss->longest_arc = (city_pair){w.arc.from, w.arc.to};
        if (magnitude(length) > net->longest) net->longest = magnitude(length);
        if (length <= 0 && net->rounded) loss->zero_in_doubt |= length || exact_length(&w).digits;
        *w.slot = length;
    }
    return r->over ? BOUCLE_CANCELLED
                   : check_limits(net->arcs.city_count, 0, net->longest, NULL, 0);
}
