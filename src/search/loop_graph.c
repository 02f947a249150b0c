#include "search/loop_graph.h"

#include <string.h>

bool loop_graph_label(const switches *s, arena *memory, loop_graph *graph)
{
    graph->loop_of = ARENA_ARRAY(memory, int32_t, s->exit_count);
    if (memory->failed) return false;
    graph->loop_count = label_loops(s->next, s->exit_count, graph->loop_of);
    return true;
}

static int32_t list_touches(const switches *s, int32_t *last_switch, loop_graph *graph)
{
    memset(last_switch, -1, (size_t)graph->loop_count * sizeof *last_switch);
    int32_t touches = 0;
    for (int32_t e = 0; e < s->count; e++) {
        const int32_t first = graph->first_touch[e] = touches;
        for (int32_t p = s->first[e], end = s->first[e + 1]; p < end; p++) {
            const int32_t loop = graph->touched[touches] = graph->loop_of[p];
            touches += last_switch[loop] != e;
            last_switch[loop] = e;
        }
        touches -= touches == first + 1;
    }
    return graph->first_touch[s->count] = touches;
}

bool loop_graph_connect(const switches *s, arena *memory, loop_graph *graph)
{
    graph->first_touch = ARENA_ARRAY(memory, int32_t, s->count + 1);
    graph->touched = ARENA_ARRAY(memory, int32_t, s->exit_count);
    graph->leaving = ARENA_ARRAY(memory, int32_t, s->exit_count);
    int32_t *first = graph->first_leaving = ARENA_ZEROED(memory, int32_t, graph->loop_count + 2);
    if (memory->failed) return false;
    const int32_t touches = list_touches(s, graph->leaving, graph);
    for (int32_t t = 0; t < touches; t++) first[graph->touched[t] + 2]++;
    for (int32_t loop = 0; loop < graph->loop_count; loop++) first[loop + 2] += first[loop + 1];
    for (int32_t e = 0; e < s->count; e++)
        for (int32_t t = graph->first_touch[e], end = graph->first_touch[e + 1]; t < end; t++)
            graph->leaving[first[graph->touched[t] + 1]++] = e;
    return true;
}
