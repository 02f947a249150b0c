#include "cut/switches/partitions.h"

#include "base/union_find.h"
#include "cut/switches/switch_proof.h"

#define LEAST_VIOLATION 0.02

typedef struct partition {
    const switch_layout *layout;
    int32_t *parts, part_count; /* disjoint sets of loops */
    int32_t *met;               /* the parts that one switch touches */
    bool *is_met;
    double *leaving; /* [part]: the flips that leave it */
    row_sink *cuts;
} partition;

/* Fills `met`, and returns how many. */
static int32_t meet_parts(partition *p, int32_t e)
{
    const loop_graph *graph = &p->layout->graph;
    int32_t count = 0;
    for (int32_t t = graph->first_touch[e]; t < graph->first_touch[e + 1]; t++) {
        const int32_t part = sets_find(p->parts, graph->touched[t]);
        if (!p->is_met[part]) p->met[count++] = part;
        p->is_met[part] = true;
    }
    for (int32_t i = 0; i < count; i++) p->is_met[p->met[i]] = false;
    return count;
}

static boucle_error add_leaving_row(partition *p, int32_t part)
{
    row cut = {.lower = 1, .upper = NO_UPPER, .kind = CUT_CONNECTION};
    bool whole = explain_partition(p->layout, p->parts, part, &cut);
    for (int32_t e = 0; e < p->layout->s->count && whole; e++) {
        const int32_t count = meet_parts(p, e);
        for (int32_t i = 0; i < count && count > 1; i++)
            if (p->met[i] == part) whole = add_flip(p->layout, e, 1, &cut.sum);
    }
    return sink_add_if(p->cuts, cut, whole);
}

static boucle_error add_joining_row(partition *p)
{
    row cut = {.lower = p->part_count - 1, .upper = NO_UPPER, .kind = CUT_CONNECTION};
    bool whole = explain_partition(p->layout, p->parts, ALL_PARTS, &cut);
    for (int32_t e = 0; e < p->layout->s->count && whole; e++) {
        const int32_t count = meet_parts(p, e);
        if (count > 1) whole = add_flip(p->layout, e, count - 1, &cut.sum);
    }
    return sink_add_if(p->cuts, cut, whole);
}

static boucle_error check_partition(partition *p, run *r)
{
    const loop_graph *graph = &p->layout->graph;
    const int32_t touches = graph->first_touch[p->layout->s->count];
    memset(p->leaving, 0, (size_t)graph->loop_count * sizeof *p->leaving);
    double joins = 0;
    for (int32_t e = 0; e < p->layout->s->count; e++) {
        const int32_t count = p->layout->flips[e] > 1e-6 ? meet_parts(p, e) : 0;
        for (int32_t i = 0; i < count && count > 1; i++)
            p->leaving[p->met[i]] += p->layout->flips[e];
        if (count > 1) joins += (count - 1) * p->layout->flips[e];
    }
    boucle_error error =
        joins < p->part_count - 1 - LEAST_VIOLATION ? add_joining_row(p) : BOUCLE_OK;
    for (int32_t part = 0; part < graph->loop_count && !error; part++)
        if (p->parts[part] < 0 && p->leaving[part] < 1 - LEAST_VIOLATION && !run_spend(r, touches))
            error = add_leaving_row(p, part);
    run_spend(r, touches);
    return error;
}

boucle_error separate_partitions(const switch_layout *layout, run *r, row_sink *cuts)
{
    const int32_t loop_count = layout->graph.loop_count;
    arena memory = {0};
    partition p = {.layout = layout, .part_count = loop_count, .cuts = cuts};
    p.parts = ARENA_ARRAY(&memory, int32_t, loop_count);
    p.met = ARENA_ARRAY(&memory, int32_t, loop_count);
    p.is_met = ARENA_ZEROED(&memory, bool, loop_count);
    p.leaving = ARENA_ARRAY(&memory, double, loop_count);
    boucle_error error = memory.failed ? BOUCLE_NO_MEMORY : BOUCLE_OK;
    if (!error) {
        sets_reset(p.parts, loop_count);
        error = check_partition(&p, r);
    }
    for (int32_t e = 0; e < layout->s->count && !error; e++) {
        const int32_t met = layout->flips[e] > 1 - 1e-3 ? meet_parts(&p, e) : 0;
        for (int32_t i = 1; i < met; i++) p.part_count -= sets_join(p.parts, p.met[0], p.met[i]);
    }
    if (!error && p.part_count > 1 && p.part_count < loop_count) error = check_partition(&p, r);
    arena_free(&memory);
    return error;
}
