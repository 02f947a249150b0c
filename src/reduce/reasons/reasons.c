#include "reduce/reasons/reasons.h"

#include "question/shortest_paths.h"
#include "reduce/reasons/inquiry.h"

static bool has_negative_length(const network *g)
{
    for (size_t i = 0; i < g->arc_count; i++)
        if (g->arcs[i].length < 0) return true;
    return false;
}

static bool could_revisit(const question *q, int32_t stop_count)
{
    return !q->revisit && !q->required.view.arc_count && !has_rules(&q->options->rules) &&
           stop_count <= MOST_STOPS_TO_REVISIT;
}

static void suggest_revisits(boucle_result *result)
{
    say(result, "; there is a tour with --revisit, which may pass a city more than once");
}

static boucle_error try_revisits(inquiry *in)
{
    if (!could_revisit(in->q, in->q->stop_count)) return BOUCLE_OK;
    network g;
    bool would_help = false;
    boucle_error error = usable_arcs(in->q, BY_START | BY_END, in->r, &g);
    if (!error && !has_negative_length(&g)) error = has_route(in, &g, &would_help);
    if (would_help) suggest_revisits(in->result);
    network_free(&g);
    return error;
}

static boucle_error search_for_reason(inquiry *in)
{
    boucle_error error = usable_arcs(in->q, 0, in->r, &in->arcs[OUT]);
    if (!error) error = network_reverse(&in->arcs[OUT], in->r, &in->arcs[IN]);
    if (!error) error = find_cut_off(in);
    arena_free(&in->memory);
    const bool go_on = !in->q->revisit; /* with revisits, only a missing route rules out a tour */
    /* A free end has room for a leaf, and then a bottleneck is the plainer reason. */
    const bool leaves_first = !has_free_end(in->q);
    if (!error && go_on && !in->result->reason && leaves_first) error = find_leaves(in);
    if (!error && go_on && !in->result->reason) error = find_bottleneck(in);
    if (!error && go_on && !in->result->reason && !leaves_first) error = find_leaves(in);
    arena_free(&in->memory);
    network_free(&in->arcs[OUT]);
    network_free(&in->arcs[IN]);
    if (!error && go_on && !in->result->reason) error = find_forced_loop(in);
    arena_free(&in->memory);
    return error;
}

static void give_last_reason(bool by_parity, boucle_result *result)
{
    result->reason = by_parity ? BOUCLE_PARITY : BOUCLE_SEARCH;
    result->message[0] = '\0';
    say(result, by_parity ? "every choice of arcs leaves an even number of loops, never just one"
                          : "every choice of arcs was ruled out");
}

boucle_error explain_no_tour(question *q, bool by_parity, run *r, boucle_result *result)
{
    if (by_parity && q->plain) { /* no simpler reason exists, so all cities are connected */
        give_last_reason(by_parity, result);
        if (could_revisit(q, q->net->arcs.city_count) && !has_negative_length(&q->net->arcs))
            suggest_revisits(result);
        return BOUCLE_OK;
    }
    inquiry in = {.q = q, .r = r, .result = result};
    boucle_error error = !q->stop_of ? question_prepare(q, r) : BOUCLE_OK;
    /* A free end joins parts that the solver then cannot tell to be cut off. */
    if (!error && (!by_parity || has_free_end(q))) error = search_for_reason(&in);
    if (!result->reason) give_last_reason(by_parity, result);
    if (!error) error = try_revisits(&in);
    arena_free(&in.memory);
    return error == BOUCLE_CANCELLED ? BOUCLE_OK : error;
}
