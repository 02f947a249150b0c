#include "cut/switches/switch_cuts.h"

#include "base/flow.h"
#include "base/random.h"
#include "cut/switches/switch_proof.h"
#include "search/switch_tours.h"

#include <stdlib.h>
#include <string.h>

#define UNLIMITED 1e9
#define ENOUGH_FLOW (1 - 1e-3)

void sum_flips(switch_layout *layout, const double *values)
{
    for (int32_t e = 0; e < layout->s->count; e++) {
        layout->flips[e] = values[spare_column(layout, e)];
        for (int32_t t = first_step(layout, e); t < first_step(layout, e + 1); t++)
            layout->flips[e] += values[t];
    }
}

bool add_flip(const switch_layout *layout, int32_t e, int32_t coefficient, term_list *sum)
{
    for (int32_t t = first_step(layout, e); t < first_step(layout, e + 1); t++)
        if (!add_term(sum, t, coefficient)) return false;
    return add_term(sum, spare_column(layout, e), coefficient);
}

boucle_error add_flip_row(const switch_layout *layout, int32_t e, row_sink *rows)
{
    row flip = {.lower = 0, .upper = 1, .step = 1, .kind = CUT_FLIP, .hash = 1 + (uint64_t)e};
    const bool whole = add_flip(layout, e, 1, &flip.sum);
    return sink_add_if(rows, flip, whole);
}

/* Enters each flipped switch from the first of its loops that a search from the root reaches. */
bool locate_flips(const switch_layout *layout, const uint8_t *settings, int32_t *values)
{
    const loop_graph *graph = &layout->graph;
    arena memory = {0};
    int32_t *queue = ARENA_ARRAY(&memory, int32_t, graph->loop_count), count = 0;
    bool *reached = ARENA_ZEROED(&memory, bool, graph->loop_count);
    memset(values, 0, (size_t)spare_column(layout, 0) * sizeof *values);
    for (int32_t e = 0; e < layout->s->count; e++)
        values[spare_column(layout, e)] = settings[e] == FLIP;
    if (!memory.failed && layout->has_steps) reached[queue[count++] = layout->root] = true;
    for (int32_t done = 0; done < count; done++)
        for (int32_t i = graph->first_leaving[queue[done]];
             i < graph->first_leaving[queue[done] + 1]; i++) {
            const int32_t e = graph->leaving[i];
            if (!values[spare_column(layout, e)]) continue;
            values[spare_column(layout, e)] = 0;
            for (int32_t t = graph->first_touch[e]; t < graph->first_touch[e + 1]; t++) {
                values[t] = graph->touched[t] == queue[done];
                if (!reached[graph->touched[t]]) reached[queue[count++] = graph->touched[t]] = true;
            }
        }
    arena_free(&memory);
    return !memory.failed;
}

/* A switch is taken from the first of its loops that is inside, so that it counts once. */
static bool add_steps_into(const switch_layout *layout, int32_t e, int32_t loop, const bool *inside,
                           term_list *sum)
{
    const loop_graph *graph = &layout->graph;
    int32_t touch = graph->first_touch[e];
    while (!inside[graph->touched[touch]]) touch++;
    if (graph->touched[touch] != loop) return true;
    for (touch = graph->first_touch[e]; touch < graph->first_touch[e + 1]; touch++)
        if (!inside[graph->touched[touch]] && !add_term(sum, touch, 1)) return false;
    return true;
}

static boucle_error add_connection(const switch_layout *layout, const int32_t *loops, int32_t count,
                                   const bool *inside, row_sink *cuts)
{
    const loop_graph *graph = &layout->graph;
    row cut = {.lower = 1, .upper = NO_UPPER, .kind = CUT_CONNECTION};
    bool whole = explain_connection(layout, loops, count, &cut);
    for (int32_t k = 0; k < count; k++)
        for (int32_t i = graph->first_leaving[loops[k]]; i < graph->first_leaving[loops[k] + 1];
             i++)
            whole = whole && add_steps_into(layout, graph->leaving[i], loops[k], inside, &cut.sum);
    return sink_add_if(cuts, cut, whole);
}

/* The steps, turned round: flow runs from a loop into its switches, and on along steps in use.
 * The loops come first among the nodes, then the switches. */
static bool build_flow(const switch_layout *layout, const lp_point *point, arena *memory, flow *f)
{
    const loop_graph *graph = &layout->graph;
    flow_edge *edges = ARENA_ARRAY(memory, flow_edge, graph->first_touch[layout->s->count]);
    if (!edges) return false;
    int32_t count = 0;
    for (int32_t e = 0; e < layout->s->count; e++)
        for (int32_t t = graph->first_touch[e];
             layout->flips[e] > FLOW_EPSILON && t < graph->first_touch[e + 1]; t++)
            edges[count++] =
                (flow_edge){graph->touched[t], graph->loop_count + e, UNLIMITED, point->values[t]};
    return flow_build(f, memory, graph->loop_count + layout->s->count, edges, count);
}

typedef struct connection_search {
    const switch_layout *layout;
    flow flow;
    int32_t *loops;
    bool *inside;
    row_sink *cuts;
} connection_search;

static boucle_error cut_off_side(connection_search *x)
{
    int32_t count = 0;
    for (int32_t i = 0; i < x->flow.side_count; i++)
        if (x->flow.side[i] < x->layout->graph.loop_count) x->loops[count++] = x->flow.side[i];
    for (int32_t i = 0; i < count; i++) x->inside[x->loops[i]] = true;
    const boucle_error error = add_connection(x->layout, x->loops, count, x->inside, x->cuts);
    for (int32_t i = 0; i < count; i++) x->inside[x->loops[i]] = false;
    x->flow.work += 8 * (int64_t)count;
    return error;
}

/* The loop then becomes a sink, which keeps later searches short. If any set is violated, the first
 * of its loops to be tried still finds one. */
static boucle_error connect_loop(connection_search *x, int32_t loop)
{
    const bool connected = flow_push(&x->flow, loop, NO_SINK, 1) >= ENOUGH_FLOW;
    flow_reset(&x->flow);
    x->flow.is_sink[loop] = true;
    return connected ? BOUCLE_OK : cut_off_side(x);
}

boucle_error separate_connections(const switch_layout *layout, const lp_point *point, run *r,
                                  row_sink *cuts)
{
    const int32_t loop_count = layout->graph.loop_count;
    arena memory = {0};
    connection_search x = {.layout = layout, .cuts = cuts};
    x.loops = ARENA_ARRAY(&memory, int32_t, loop_count);
    x.inside = ARENA_ZEROED(&memory, bool, loop_count);
    int32_t *order = ARENA_ARRAY(&memory, int32_t, loop_count);
    boucle_error error = build_flow(layout, point, &memory, &x.flow) && !memory.failed
                             ? BOUCLE_OK
                             : BOUCLE_NO_MEMORY;
    if (!error) {
        x.flow.is_sink[layout->root] = true;
        for (int32_t loop = 0; loop < loop_count; loop++) order[loop] = loop;
        random_shuffle(&r->random, order, loop_count);
    }
    for (int32_t i = 0; i < loop_count && !error; i++) {
        if (order[i] != layout->root) error = connect_loop(&x, order[i]);
        if (run_spend(r, 10 + x.flow.work)) break;
        x.flow.work = 0;
    }
    arena_free(&memory);
    return error;
}

/* A switch with all its exits on one loop leads back to that loop whichever way it is set. */
static bool add_to_clauses(const switch_layout *layout, int32_t e, bool flipped,
                           const int32_t *loop_of, row *clauses)
{
    const switches *s = layout->s;
    bool can_leave = false;
    for (int32_t p = s->first[e] + 1; p < s->first[e + 1]; p++)
        can_leave |= loop_of[p] != loop_of[p - 1];
    for (int32_t p = s->first[e]; can_leave && p < s->first[e + 1]; p++) {
        row *clause = &clauses[loop_of[p]];
        if (clause->sum.count &&
            clause->sum.terms[clause->sum.count - 1].column == spare_column(layout, e))
            continue;
        if (!add_flip(layout, e, flipped ? -1 : 1, &clause->sum)) return false;
        clause->lower -= flipped;
    }
    return true;
}

boucle_error separate_clauses(const switch_layout *layout, const lp_point *point, run *r,
                              row_sink *cuts)
{
    const switches *s = layout->s;
    arena memory = {0};
    uint8_t *settings = ARENA_ARRAY(&memory, uint8_t, s->count);
    int32_t *loop_of = ARENA_ARRAY(&memory, int32_t, s->exit_count);
    int32_t loop_count = 0;
    if (!memory.failed) {
        for (int32_t e = 0; e < s->count; e++) settings[e] = layout->flips[e] > 0.5 ? FLIP : KEEP;
        loop_count = switches_loops(s, settings, &memory, loop_of);
    }
    row *clauses = ARENA_ZEROED(&memory, row, loop_count);
    bool whole = !memory.failed;
    for (int32_t e = 0; e < s->count && whole; e++)
        whole = add_to_clauses(layout, e, settings[e] == FLIP, loop_of, clauses);
    for (int32_t loop = 0; whole && loop_count > 1 && loop < loop_count; loop++) {
        row *clause = &clauses[loop];
        clause->lower++;
        clause->kind = CUT_CLAUSE;
        if (row_value(clause, point->values) <= clause->lower - 0.01) clause->upper = NO_UPPER;
    }
    whole = whole && explain_clauses(layout, settings, loop_of, loop_count, clauses);
    for (int32_t loop = 0; clauses && loop < loop_count; loop++) {
        if (clauses[loop].upper != NO_UPPER)
            free(clauses[loop].sum.terms);
        else
            whole = sink_add_if(cuts, clauses[loop], whole) == BOUCLE_OK;
    }
    run_spend(r, 5 * (int64_t)s->exit_count);
    arena_free(&memory);
    return whole ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}
