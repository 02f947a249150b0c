/* Unavoidable arcs that close a short loop, and cities that a tour would have to pass twice. These
 * look at the posed network, where an open tour is a loop too, and speak only of its stops. */
#include "question/posed.h"
#include "reduce/components.h"
#include "reduce/marks.h"
#include "reduce/reasons/inquiry.h"

typedef struct scene {
    inquiry *in;
    const posed *p;
    const network *g; /* the posed network as rows */
    uint8_t *marks;   /* of its arcs */
    int32_t *cities;  /* room for all of its cities */
} scene;

/* Turns the first `count` posed cities into the input's, and leaves out the added ones. */
static int32_t keep_stops(const scene *sc, int32_t count)
{
    const question *q = sc->in->q;
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++)
        if (sc->cities[i] < q->stop_count) sc->cities[kept++] = q->stops[sc->cities[i]];
    return kept;
}

static boucle_error blame_loop(const scene *sc, int32_t size)
{
    boucle_result *result = sc->in->result;
    bool is_path = false;
    for (int32_t i = 0; i < size; i++) is_path |= sc->cities[i] == sc->p->hub;
    const int32_t count = keep_stops(sc, size);
    say(result, "unavoidable arcs %s of only ",
        is_path ? "lead from the tour's start to its end by a path" : "close a loop");
    say_cities(result, sc->in->q->net, sc->cities, count);
    city_set loop = city_set_new(sc->in);
    if (sc->in->memory.failed) return BOUCLE_NO_MEMORY;
    for (int32_t i = 0; i < count; i++) city_set_add(&loop, sc->cities[i]);
    return blame_stuck(sc->in, BOUCLE_FORCED_LOOP, BOTH, &loop, &loop);
}

/* The head of a city's one arc that is not dropped, or NO_CITY. */
static int32_t sole_successor(const scene *sc, int32_t city)
{
    int32_t found = NO_CITY, count = 0;
    for (int32_t i = sc->g->row_start[city]; i < sc->g->row_start[city + 1]; i++) {
        if (sc->marks[i] == ARC_DROPPED) continue;
        found = sc->g->arcs[i].to;
        count++;
    }
    run_spend(sc->in->r, 4 + (int64_t)count);
    return count == 1 ? found : NO_CITY;
}

/* The smallest loop of arcs that every cycle cover has. No two of them share a head. */
static boucle_error loop_of_arcs(const scene *sc)
{
    const int32_t n = sc->g->city_count;
    arc_marks marks = {.of = sc->marks};
    const boucle_error error = drop_uncovered_arcs(sc->g, sc->in->r, &marks);
    if (error || marks.no_tour) return error;
    bool *seen = ARENA_ZEROED(&sc->in->memory, bool, n);
    if (!seen) return BOUCLE_NO_MEMORY;
    int32_t best = NO_CITY, smallest = n;
    for (int32_t first = 0; first < n && !sc->in->r->over; first++) {
        int32_t city = first, size = 0;
        for (; city != NO_CITY && !seen[city] && !sc->in->r->over; size++) {
            seen[city] = true;
            city = sole_successor(sc, city);
        }
        if (city != first || !size || size >= smallest) continue;
        best = first;
        smallest = size;
    }
    if (best == NO_CITY) return BOUCLE_OK;
    sc->cities[0] = best;
    for (int32_t i = 1; i < smallest; i++) sc->cities[i] = sole_successor(sc, sc->cities[i - 1]);
    return blame_loop(sc, smallest);
}

static boucle_error loop_of_edges(const scene *sc)
{
    int32_t first, size = 0;
    const boucle_error error = force_edges(sc->g, sc->in->r, &(arc_marks){.of = sc->marks}, &first);
    if (error || first == NO_CITY) return error;
    for (int32_t city = first, before = NO_CITY; city != first || !size;) {
        int32_t i = sc->g->row_start[city];
        while (sc->marks[i] != ARC_FORCED || sc->g->arcs[i].to == before) i++;
        before = sc->cities[size++] = city;
        city = sc->g->arcs[i].to;
    }
    return blame_loop(sc, size);
}

/* A tour has both edges of a city with two, so no more than two such can share a neighbour. */
static boucle_error crowded_city(const scene *sc)
{
    const question *q = sc->in->q;
    boucle_result *result = sc->in->result;
    for (int32_t city = 0; sc->g->symmetric && city < q->stop_count; city++) {
        const arc_row row = network_row(sc->g, city, NULL);
        if (run_spend(sc->in->r, 1 + 2 * (int64_t)row.count)) return BOUCLE_CANCELLED;
        int32_t needy = 0;
        for (int32_t i = 0; i < row.count; i++)
            if (network_row(sc->g, row.arcs[i].to, NULL).count == 2)
                sc->cities[needy++] = row.arcs[i].to;
        const int32_t count = keep_stops(sc, needy);
        if (count < 3) continue;
        say_cities(result, q->net, sc->cities, count);
        say(result, " have so few neighbours that each must be next to %s, which has room for two",
            CITY(q->net, q->stops[city]));
        return blame(result, BOUCLE_SEARCH, sc->cities, count);
    }
    return BOUCLE_OK;
}

static boucle_error city_passed_twice(const scene *sc)
{
    const question *q = sc->in->q;
    cut_city cut;
    const boucle_error error = find_cut_city(sc->g, sc->in->r, &cut);
    if (error || cut.city == NO_CITY || cut.city >= q->stop_count || cut.behind >= q->stop_count)
        return error;
    say(sc->in->result,
        "the tour would have to pass %s twice, as the only way into and out of the part with %s",
        CITY(q->net, q->stops[cut.city]), CITY(q->net, q->stops[cut.behind]));
    return blame(sc->in->result, BOUCLE_SEARCH, &q->stops[cut.city], 1);
}

static boucle_error search_rows(inquiry *in, const posed *p, const network *g, bool one_way)
{
    scene sc = {in, p, g, ARENA_ZEROED(&in->memory, uint8_t, g->arc_count), NULL};
    sc.cities = ARENA_ARRAY(&in->memory, int32_t, g->city_count);
    if (in->memory.failed) return BOUCLE_NO_MEMORY;
    if (one_way) return loop_of_arcs(&sc);
    boucle_error error = loop_of_edges(&sc);
    if (!error && !in->result->reason) error = crowded_city(&sc);
    if (!error && !in->result->reason) error = city_passed_twice(&sc);
    return error;
}

static boucle_error search_posed(inquiry *in, bool one_way)
{
    posed p;
    indexed_network indexed = {0}, rows = {0};
    boucle_error error = pose_question(in->q, NULL, one_way, in->r, &p);
    if (!error) error = network_index(&p.g, in->r, &indexed);
    if (!error) error = network_as_rows(&indexed.view, in->r, &rows);
    if (!error) error = search_rows(in, &p, &rows.view, one_way);
    network_free(&rows.owned);
    network_free(&indexed.owned);
    posed_free(&p);
    return error;
}

boucle_error find_forced_loop(inquiry *in)
{
    const boucle_error error = search_posed(in, true);
    return error || in->result->reason ? error : search_posed(in, false);
}
