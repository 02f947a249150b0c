#include "cut/switches/switch_proof.h"

#include "base/memory.h"
#include "base/union_find.h"

/* A row's recipe lists the cities of its lines. */
enum { NEXT_LINE = -1, LAST_LINE = -2 };

bool name_loops(switch_layout *layout, arena *memory)
{
    layout->city_on = ARENA_ARRAY(memory, int32_t, layout->graph.loop_count);
    for (int32_t p = 0; layout->city_on && p < layout->s->exit_count; p++)
        layout->city_on[layout->graph.loop_of[p]] = layout->names->city_of[p];
    return layout->city_on;
}

void put_fold(const switch_layout *layout, ledger *l)
{
    ledger_put(l, "fold");
    ledger_put_number(l, layout->graph.loop_count ? layout->city_on[layout->root] : 0);
    ledger_put(l, "\n");
}

void put_reach(const switch_layout *layout, ledger *l, const int32_t *loops, int32_t count,
               int64_t price)
{
    ledger_put(l, "reach");
    ledger_put_number(l, price);
    for (int32_t i = 0; i < count; i++) ledger_put_number(l, layout->city_on[loops[i]]);
    ledger_put(l, "\n");
}

bool explain_connection(const switch_layout *layout, const int32_t *loops, int32_t count, row *cut)
{
    if (!layout->names) return true;
    int32_t *cities = cut->recipe = alloc_array((size_t)count + 1, sizeof *cities);
    if (!cities) return false;
    for (int32_t i = 0; i < count; i++) cities[i] = layout->city_on[loops[i]];
    cities[count] = LAST_LINE;
    return true;
}

/* The root needs no reaching: if its part is the one, the rest must be reached. */
bool explain_partition(const switch_layout *layout, int32_t *parts, int32_t one, row *cut)
{
    if (!layout->names) return true;
    const int32_t count = layout->graph.loop_count, root = sets_find(parts, layout->root);
    int32_t *cities = cut->recipe = alloc_array(2 * (size_t)count, sizeof *cities);
    int32_t *first = alloc_array(2 * (size_t)count, sizeof *first), size = 0;
    const bool whole = cities && first;
    if (whole) {
        int32_t *next = first + count; /* each line's loops, as a linked list */
        for (int32_t line = 0; line < count; line++) first[line] = NEXT_LINE;
        for (int32_t loop = 0; loop < count; loop++) {
            const int32_t part = sets_find(parts, loop), line = one == ALL_PARTS ? part : 0;
            if (part == root || (one != ALL_PARTS && one != root && one != part)) continue;
            next[loop] = first[line];
            first[line] = loop;
        }
        for (int32_t line = 0; line < count; line++) {
            for (int32_t loop = first[line]; loop != NEXT_LINE; loop = next[loop])
                cities[size++] = layout->city_on[loop];
            if (first[line] != NEXT_LINE) cities[size++] = NEXT_LINE;
        }
        cities[size - 1] = LAST_LINE;
    }
    free(first);
    return whole;
}

/* A city on the loop, and then one of each flipped switch that it passes. */
bool explain_clauses(const switch_layout *layout, const uint8_t *settings, const int32_t *loop_of,
                     int32_t loop_count, row *clauses)
{
    if (!layout->names) return true;
    const switches *s = layout->s;
    int32_t *sizes = alloc_zeroed((size_t)loop_count + 1, sizeof *sizes);
    bool whole = sizes;
    for (int32_t p = 0; whole && p < s->exit_count; p++) sizes[loop_of[p]]++;
    for (int32_t loop = 0; whole && loop < loop_count; loop++) {
        if (clauses[loop].upper == NO_UPPER)
            whole = (clauses[loop].recipe = alloc_array((size_t)sizes[loop] + 2, sizeof *sizes));
        sizes[loop] = 0;
    }
    for (int32_t e = 0; whole && e < s->count; e++)
        for (int32_t p = s->first[e]; p < s->first[e + 1]; p++) {
            int32_t *cities = clauses[loop_of[p]].recipe, *size = &sizes[loop_of[p]];
            const int32_t of_switch = layout->names->city_of[s->first[e]];
            if (!cities) continue;
            if (!*size) cities[(*size)++] = layout->names->city_of[p];
            if (settings[e] == FLIP && (*size == 1 || cities[*size - 1] != of_switch))
                cities[(*size)++] = of_switch;
            cities[*size] = LAST_LINE;
        }
    free(sizes);
    return whole;
}

void put_switch_sum(const switch_layout *layout, ledger *l, const duals *d)
{
    put_fold(layout, l);
    for (int32_t k = 0; k < d->count; k++) {
        const int32_t *city = d->rows[k]->recipe;
        if (d->rows[k]->upper != NO_UPPER) continue; /* a flip row */
        do {
            ledger_put(l, !city ? "parity" : d->rows[k]->kind == CUT_CLAUSE ? "loop" : "reach");
            ledger_put_number(l, d->multipliers[k]);
            while (city && *city >= 0) ledger_put_number(l, *city++);
            ledger_put(l, "\n");
        } while (city && *city++ == NEXT_LINE);
    }
}

/* The checker's variable is the other arc of the switch's lowest city. */
ledger_split split_of_switch(const switch_layout *layout, int32_t e)
{
    const int32_t *city_of = layout->names->city_of;
    const int32_t first = layout->s->first[e], end = layout->s->first[e + 1];
    int32_t lead = first;
    for (int32_t p = first; p < end; p++)
        if (city_of[p] < city_of[lead]) lead = p;
    const int32_t rival = city_of[lead + 1 < end ? lead + 1 : first];
    return (ledger_split){NO_CUT, city_of[lead], layout->names->cover[rival], 0};
}

void level_reduced_costs(const switch_layout *layout, fixed *reduced)
{
    for (int32_t e = 0; layout->has_steps && e < layout->s->count; e++) {
        fixed *least = &reduced[spare_column(layout, e)];
        for (int32_t t = first_step(layout, e); t < first_step(layout, e + 1); t++)
            if (reduced[t] < *least) *least = reduced[t];
        if (*least < 0) *least = 0;
        for (int32_t t = first_step(layout, e); t < first_step(layout, e + 1); t++)
            reduced[t] = *least;
    }
}
