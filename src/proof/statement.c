#include "proof/statement.h"

#include "base/memory.h"
#include "question/timing.h"

enum { MOST_POINTS = 3000 };

boucle_error check_statement_size(const boucle_network *net, boucle_log *log)
{
    if (net->arcs.form != FORM_COMPUTED || net->arcs.city_count <= MOST_POINTS) return BOUCLE_OK;
    return log_fail(log, BOUCLE_TOO_LARGE, 0,
                    "a proof would list the lengths between all %d points, and takes at most %d",
                    net->arcs.city_count, MOST_POINTS);
}

boucle_error check_statement_rules(const boucle_network *net, const boucle_options *options,
                                   boucle_log *log)
{
    question q = question_of(net, options, log);
    if (has_hours(&options->rules))
        return BAD_OPTION(&q, "a proof covers order, but not hours, stays or times");
    if (!options->rules.order.count || !(options->required.count || net->fixed_count))
        return BOUCLE_OK;
    run unlimited = run_start(NO_LIMITS);
    boucle_error error = log_outcome(log, question_prepare(&q, &unlimited));
    /* An order makes the statement directed, where an edge cannot be required. */
    if (!error && q.ordered && q.undirected && q.stop_count > 2)
        error = BAD_OPTION(&q,
                           "--proof covers an order, but not together with %s on an undirected "
                           "network; say --directed, or drop one of them",
                           SPELLED(log, requirer(&q)));
    question_free(&q);
    return error;
}

bool is_stated_undirected(const question *q)
{
    return q->stop_count > 2 && keeps_symmetry(q) && !q->ordered;
}

static void put_word_and(output *out, const char *word, int64_t number)
{
    put(out, word);
    put_char(out, ' ');
    put_integer(out, number);
}

static boucle_error put_network(output *out, const question *q)
{
    const network *g = &q->arcs.view;
    const bool undirected = is_stated_undirected(q);
    arc *buffer = alloc_array(g->form == FORM_ROWS ? 0 : (size_t)g->city_count, sizeof *buffer);
    if (!buffer) return BOUCLE_NO_MEMORY;
    put_word_and(out, "cities", g->city_count);
    put(out, undirected ? " undirected" : " directed");
    if (q->net->decimals) put_word_and(out, "\nunit", -q->net->decimals);
    for (int32_t from = 0; from < g->city_count && !out->failed; from++) {
        const arc_row row = network_row(g, from, buffer);
        bool begun = false;
        for (const arc *a = row.arcs; a < row.arcs + row.count; a++) {
            if (undirected && a->to < from) continue;
            if (!begun) put_word_and(out, "\nfrom", from);
            begun = true;
            put_word_and(out, "", a->to);
            put_word_and(out, "", a->length);
        }
    }
    put_char(out, '\n');
    free(buffer);
    return BOUCLE_OK;
}

static void put_pairs(output *out, const char *word, const network *pairs, bool undirected)
{
    for (size_t i = 0; i < pairs->arc_count; i++) {
        if (undirected && pairs->arcs[i].from > pairs->arcs[i].to) continue;
        put_word_and(out, word, pairs->arcs[i].from);
        put_word_and(out, "", pairs->arcs[i].to);
        put_char(out, '\n');
    }
}

static void put_stops(output *out, const question *q)
{
    int32_t skipped = 0;
    const int32_t n = q->net->arcs.city_count;
    for (int32_t city = 0; city < n; city++)
        if (q->stop_of[city] == DROPPED) put_word_and(out, skipped++ ? "" : "skip", city);
    if (skipped) put_char(out, '\n');
    if (!q->revisit) return;
    put(out, "revisit");
    for (int32_t i = 0; q->stop_count + skipped < n && i < q->stop_count; i++)
        put_word_and(out, "", q->stops[i]);
    put_char(out, '\n');
}

static void put_ends(output *out, const question *q)
{
    put(out, "open");
    if (q->start != NO_CITY) put_word_and(out, " from", q->start);
    if (q->end != NO_CITY) put_word_and(out, " to", q->end);
    put_char(out, '\n');
}

static void put_order(output *out, const question *q)
{
    if (q->closed) {
        put_word_and(out, "start", home_of(q));
        put_char(out, '\n');
    }
    const pair_list *order = &q->options->rules.order;
    for (size_t i = 0; i < order->count; i++) {
        if (!pair_binds(q, order->pairs[i])) continue;
        put_word_and(out, "before", order->pairs[i].from);
        put_word_and(out, "", order->pairs[i].to);
        put_char(out, '\n');
    }
}

boucle_error put_statement(output *out, const question *q)
{
    const bool undirected = is_stated_undirected(q);
    put(out, "boucle proof 1\n");
    const boucle_error error = put_network(out, q);
    put_stops(out, q);
    put_pairs(out, "forbid", &q->forbidden.view, undirected);
    /* Any tour of two stops rides the edge between them. */
    if (undirected || !q->undirected) put_pairs(out, "require", &q->required.view, undirected);
    if (!q->closed) put_ends(out, q);
    if (q->ordered) put_order(out, q);
    return error;
}
