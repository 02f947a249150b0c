/* Leaves: cities with one neighbour. A tour comes from one city and goes on to another, so a leaf
 * can only be an end of it. */
#include "reduce/reasons/inquiry.h"

/* The one city that all arcs in and out join it to, or NO_CITY. */
static int32_t sole_neighbour(const inquiry *in, int32_t city)
{
    const arc_row out = network_row(&in->arcs[OUT], city, NULL);
    const arc_row back = network_row(&in->arcs[IN], city, NULL);
    if (out.count > 1 || back.count > 1 || out.count + back.count == 0) return NO_CITY;
    if (out.count && back.count && out.arcs[0].to != back.arcs[0].to) return NO_CITY;
    return out.count ? out.arcs[0].to : back.arcs[0].to;
}

static boucle_error blame_first_leaf(inquiry *in, city_set *leaves)
{
    const boucle_network *net = in->q->net;
    const int32_t leaf = leaves->cities[0], neighbour = sole_neighbour(in, leaf);
    say(in->result, "%s has only one neighbour, %s, so no tour passes through it", CITY(net, leaf),
        CITY(net, neighbour));
    if (leaves->count > 1) {
        say(in->result, ", nor through ");
        say_cities(in->result, net, leaves->cities + 1, leaves->count - 1);
    }
    city_set within = city_set_new(in);
    if (in->memory.failed) return BOUCLE_NO_MEMORY;
    city_set_clear(leaves);
    city_set_add(leaves, leaf);
    city_set_add(&within, leaf);
    city_set_add(&within, neighbour);
    return blame_stuck(in, BOUCLE_DEAD_END, BOTH, leaves, &within);
}

boucle_error find_leaves(inquiry *in)
{
    const question *q = in->q;
    if (q->stop_count < 3) return BOUCLE_OK; /* a tour of two goes back the way it came */
    city_set leaves = city_set_new(in);
    if (in->memory.failed) return BOUCLE_NO_MEMORY;
    for (int32_t i = 0; i < q->stop_count; i++) {
        if (run_spend(in->r, 4)) return BOUCLE_CANCELLED;
        const int32_t city = q->stops[i];
        const bool is_end = !q->closed && (city == q->start || city == q->end);
        if (!is_end && sole_neighbour(in, city) != NO_CITY) city_set_add(&leaves, city);
    }
    const int free_ends = q->closed ? 0 : (q->start == NO_CITY) + (q->end == NO_CITY);
    if (leaves.count <= free_ends) return BOUCLE_OK;
    if (!free_ends) return blame_first_leaf(in, &leaves);
    say_cities(in->result, q->net, leaves.cities, leaves.count);
    say(in->result, " have one neighbour each, and the tour has too few free ends for them");
    return blame(in->result, BOUCLE_SEARCH, leaves.cities, leaves.count);
}
