/* What the rules imply. Times need not obey the triangle inequality, so only quickest paths say
 * how soon one node can follow another. */
#include "base/numbers.h"
#include "rules/labels/course.h"

enum {
    MOST_ROUNDS = 4,
    MOST_NODES_FOR_CUBIC_STEPS = 600 /* beyond it, the quickest times stay 0 */
};

/* Closes the order under transitivity. False if it has a circle. */
static bool close_order(course *c, run *r)
{
    for (int32_t via = 0; via < c->size && !run_spend(r, c->size); via++)
        for (int32_t node = 0; node < c->size; node++) {
            uint64_t *before = set_of(c, c->before, node);
            if (!set_has(before, via)) continue;
            set_add_all(before, set_of(c, c->before, via), c->words);
            set_add(set_of(c, c->after, via), node);
        }
    for (int32_t node = 0; node < c->size; node++) {
        if (set_has(set_of(c, c->before, node), node)) return false;
        FOR_MEMBERS (sooner, set_of(c, c->before, node), c->words)
            set_add(set_of(c, c->after, sooner), node);
    }
    return true;
}

/* No tour takes an arc that runs against the order, jumps over a node, or arrives late. */
static void drop_plain_arcs(course *c, run *r)
{
    for (int32_t i = 0; i < c->size && !run_spend(r, c->size); i++)
        FOR_MEMBERS (j, set_of(c, c->heads, i), c->words)
            if (set_has(set_of(c, c->before, i), j) ||
                c->earliest[i] + c->time[pair_at(c, i, j)] > c->latest[j] ||
                sets_meet(set_of(c, c->after, i), set_of(c, c->before, j), c->words))
                set_remove(set_of(c, c->heads, i), j);
}

/* Without hours, time is the place in the tour, which leaves room for the nodes on either side. */
static void narrow_places(course *c)
{
    for (int32_t node = 0; node < c->size; node++) {
        const int32_t sooner = set_size(set_of(c, c->before, node), c->words);
        const int32_t later = set_size(set_of(c, c->after, node), c->words);
        c->earliest[node] = max64(c->earliest[node], sooner);
        c->latest[node] = min64(c->latest[node], c->last - later);
    }
}

static void find_quickest(course *c, run *r)
{
    const int32_t size = c->size;
    for (int32_t i = 0; i < size; i++)
        for (int32_t j = 0; j < size; j++) {
            const size_t at = pair_at(c, i, j);
            c->quickest[at] = i == j ? 0 : course_has_arc(c, i, j) ? c->time[at] : c->span + 1;
        }
    for (int32_t via = 0; via < size && !run_spend(r, size * size / 8); via++)
        for (int32_t i = 0; i < size; i++) {
            int64_t *row = c->quickest + pair_at(c, i, 0);
            const int64_t *onward = c->quickest + pair_at(c, via, 0), first = row[via];
            if (first > c->span) continue;
            for (int32_t j = 0; j < size; j++) row[j] = min64(row[j], first + onward[j]);
        }
}

/* If i cannot be reached in time after j, it comes before j. */
static bool derive_order(course *c)
{
    bool changed = false;
    for (int32_t j = 0; j < c->size; j++)
        for (int32_t i = 0; i < c->size; i++) {
            uint64_t *before = set_of(c, c->before, j);
            if (i == j || set_has(before, i)) continue;
            if (c->earliest[j] + c->quickest[pair_at(c, j, i)] <= c->latest[i]) continue;
            set_add(before, i);
            changed = true;
        }
    return changed;
}

/* A visit follows some arc and all sooner nodes, and leaves time for an arc and all later ones. */
static bool narrow_hours(course *c, int32_t node)
{
    int64_t earliest = node == 0 ? 0 : c->span + 1, latest = node == c->last ? c->span : -1;
    for (int32_t i = 0; i < c->size; i++) {
        if (course_has_arc(c, i, node))
            earliest = min64(earliest, c->earliest[i] + c->time[pair_at(c, i, node)]);
        if (course_has_arc(c, node, i))
            latest = max64(latest, c->latest[i] - c->time[pair_at(c, node, i)]);
    }
    FOR_MEMBERS (i, set_of(c, c->before, node), c->words)
        earliest = max64(earliest, c->earliest[i] + c->quickest[pair_at(c, i, node)]);
    FOR_MEMBERS (i, set_of(c, c->after, node), c->words)
        latest = min64(latest, c->latest[i] - c->quickest[pair_at(c, node, i)]);
    earliest = course_begins(c, node, earliest);
    const bool changed = earliest > c->earliest[node] || latest < c->latest[node];
    c->earliest[node] = earliest;
    c->latest[node] = min64(c->latest[node], latest);
    return changed;
}

/* A tour that takes the arc visits each other node before it or after it. */
static bool leaves_room_for_all(const course *c, int32_t i, int32_t j)
{
    const int64_t time = c->time[pair_at(c, i, j)];
    const int64_t leave_by = min64(c->latest[i], c->latest[j] - time);
    const int64_t begin = max64(c->earliest[j], c->earliest[i] + time);
    if (begin > c->latest[j]) return false;
    for (int32_t k = 1; k < c->last; k++) {
        const bool fits_after = begin + c->quickest[pair_at(c, j, k)] <= c->latest[k] &&
                                !set_has(set_of(c, c->before, j), k);
        if (fits_after || k == i || k == j) continue;
        if (c->earliest[k] + c->quickest[pair_at(c, k, i)] > leave_by ||
            set_has(set_of(c, c->after, i), k))
            return false;
    }
    return true;
}

static bool drop_crowding_arcs(course *c, run *r)
{
    bool changed = false;
    for (int32_t i = 0; i < c->size; i++)
        FOR_MEMBERS (j, set_of(c, c->heads, i), c->words) {
            if (run_spend(r, c->size / 3)) return false;
            if (leaves_room_for_all(c, i, j)) continue;
            set_remove(set_of(c, c->heads, i), j);
            changed = true;
        }
    return changed;
}

static bool has_room(const course *c)
{
    for (int32_t node = 0; node < c->size; node++)
        if (c->earliest[node] > c->latest[node] ||
            (node < c->last && !set_size(set_of(c, c->heads, node), c->words)))
            return false;
    return true;
}

/* False if no tour is left. */
static bool tighten(course *c, run *r)
{
    const bool is_small = c->size <= MOST_NODES_FOR_CUBIC_STEPS;
    bool changed = true;
    for (int round = 0; !r->over; round++) {
        if (!close_order(c, r)) return false;
        if (!c->timed) narrow_places(c);
        drop_plain_arcs(c, r);
        if (!has_room(c)) return false;
        if (!c->timed || !changed || round == MOST_ROUNDS) break;
        if (is_small) find_quickest(c, r);
        if (r->over) break; /* the times may then be too long */
        changed = derive_order(c);
        for (int32_t node = 0; node < c->size && !run_spend(r, 2 * (int64_t)c->size); node++) {
            changed |= narrow_hours(c, node);
            if (c->earliest[node] > c->latest[node]) return false;
        }
        if (is_small) changed |= drop_crowding_arcs(c, r);
    }
    return true;
}

void course_tighten(course *c, run *r)
{
    if (c->by_finish && r->cutoff != NO_TOUR)
        c->latest[c->last] = min64(c->latest[c->last], max64(r->cutoff - 1 - c->depart, -1));
    if (!tighten(c, r))
        run_raise_bound(r, NO_TOUR);
    else if (c->by_finish)
        run_raise_bound(r, c->depart + c->earliest[c->last]);
}
