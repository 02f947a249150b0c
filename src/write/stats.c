/* What the search did, as lines of text or as the JSON key "stats". */
#include "write/json.h"

static const char cut_names[CUT_KIND_COUNT][16] = {
    [CUT_SUBTOUR] = "subtour",
    [CUT_COMB] = "comb",
    [CUT_PATH] = "path",
    [CUT_ZERO_HALF] = "zero_half",
    [CUT_LIFTED_CYCLE] = "lifted_cycle",
    [CUT_LOCAL] = "local",
    [CUT_CONNECTION] = "connection",
    [CUT_CLAUSE] = "clause",
    [CUT_FLIP] = "flip",
    [CUT_GOMORY] = "gomory",
    [CUT_ORDER] = "order",
    [CUT_RETURN] = "return",
    [CUT_ALTERNATION] = "alternation",
    [CUT_LATE_PATH] = "late_path",
    [CUT_NEIGHBOURS] = "neighbours",
};

static const char phase_names[PHASE_COUNT][16] = {
    [PHASE_REDUCING] = "reducing",
    [PHASE_QUICK_SEARCH] = "quick_search",
    [PHASE_TOURS] = "tours",
    [PHASE_SWEEP] = "sweep",
    [PHASE_LP] = "lp",
    [PHASE_CUTS] = "cuts",
    [PHASE_PRICING] = "pricing",
    [PHASE_BRANCHING] = "branching",
    [PHASE_CLAUSES] = "clauses",
};

/* Named figures, at the top or in one group. */
typedef struct listing {
    output *out;
    bool json, in_group;
    int count; /* at this level so far */
} listing;

static void put_name(listing *l, const char *name)
{
    const bool first = l->count++ == 0;
    if (l->json)
        put(l->out, first ? "\"" : ",\"");
    else if (!first)
        put(l->out, l->in_group ? ", " : "\n");
    put(l->out, name);
    put(l->out, l->json ? "\":" : l->in_group ? " " : ": ");
}

static void put_figure(listing *l, const char *name, int64_t figure)
{
    put_name(l, name);
    put_integer(l->out, figure);
}

static listing open_group(listing *l, const char *name)
{
    put_name(l, name);
    if (l->json) put_char(l->out, '{');
    return (listing){l->out, l->json, true, 0};
}

static void close_group(const listing *group)
{
    put(group->out, group->json ? "}" : group->count ? "" : "none");
}

static void put_stats(listing *l, const report *r)
{
    const run_stats *s = &r->result->stats;
    put_figure(l, "work", s->work);
    if (s->work_beside) put_figure(l, "work_of_all_threads", s->work + s->work_beside);
    put_figure(l, "nodes", s->nodes);
    put_figure(l, "pivots", s->pivots);
    if (s->root_bound != BOUCLE_NO_BOUND && s->root_bound != BOUCLE_NO_TOUR) {
        put_name(l, "root_bound");
        (l->json ? put_json_length : put_length)(l->out, r->net, s->root_bound);
    }
    listing cuts = open_group(l, "cuts");
    for (int kind = 0; kind < CUT_KIND_COUNT; kind++)
        if (s->cuts[kind]) put_figure(&cuts, cut_names[kind], s->cuts[kind]);
    close_group(&cuts);
    listing seconds = open_group(l, "seconds");
    for (int i = 0; i < PHASE_COUNT; i++) {
        put_name(&seconds, phase_names[i]);
        put_real(l->out, s->seconds[i], l->json ? 6 : 3);
    }
    close_group(&seconds);
}

boucle_error write_stats(output *out, const report *r)
{
    if (!r->result->has_stats) return BOUCLE_OK;
    put_stats(&(listing){.out = out}, r);
    put_char(out, '\n');
    return BOUCLE_OK;
}

void put_json_stats(output *out, const report *r)
{
    if (!r->result->has_stats) return;
    put(out, ",\"stats\":{");
    put_stats(&(listing){.out = out, .json = true}, r);
    put_char(out, '}');
}
