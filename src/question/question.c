#include "question/question.h"

#include "base/log.h"
#include "base/memory.h"
#include "question/timing.h"
#include "question/wording.h"

question question_of(const boucle_network *net, const boucle_options *options, boucle_log *log)
{
    const boucle_options *o = options;
    question q = {.net = net, .options = o, .log = log, .start = o->start};
    q.closed = !o->open && (o->end == NO_CITY || o->end == o->start);
    q.end = q.closed ? NO_CITY : o->end;
    q.revisit = o->revisit || o->stops.cities;
    q.plain = q.closed && !q.revisit && !o->skipped.count && !o->only.cities &&
              !o->required.count && !o->forbidden.count && !net->fixed_count &&
              !has_rules(&o->rules) && q.start >= NO_CITY && q.start < net->arcs.city_count;
    return q;
}

const char *requirer(const question *q)
{
    if (!q->net->fixed_count) return "--require";
    return q->options->required.count ? "--require with the file's fixed edges"
                                      : "the file's list of fixed edges";
}

const char *revisit_option(const question *q)
{
    return q->options->stops.cities ? "--stops" : "--revisit";
}

boucle_error check_city(const question *q, const char *option, int32_t city)
{
    if (city >= 0 && city < q->net->arcs.city_count) return BOUCLE_OK;
    return BAD_OPTION(q, "%s: there is no city %d; cities count from 0 to %d",
                      SPELLED(q->log, option), city, q->net->arcs.city_count - 1);
}

/* For a city that `option` needs in the tour. */
static boucle_error check_kept(const question *q, const char *option, int32_t city)
{
    const boucle_error error = check_city(q, option, city);
    if (error || q->stop_of[city] != DROPPED) return error;
    bool skipped = false;
    for (size_t i = 0; i < q->options->skipped.count; i++)
        skipped |= q->options->skipped.cities[i] == city;
    return BAD_OPTION(q, "%s needs %s, which %s", SPELLED(q->log, option), CITY(q->net, city),
                      SPELLED(q->log, skipped ? "--skip drops" : "--only leaves out"));
}

static boucle_error mark_cities(question *q, const char *option, city_list list, int32_t mark)
{
    for (size_t i = 0; i < list.count; i++) {
        const boucle_error error = check_city(q, option, list.cities[i]);
        if (error) return error;
        q->stop_of[list.cities[i]] = mark;
    }
    return BOUCLE_OK;
}

static boucle_error mark_stop(question *q, const char *option, int32_t city)
{
    const boucle_error error = check_kept(q, option, city);
    if (!error) q->stop_of[city] = 0;
    return error;
}

static boucle_error list_stops(question *q)
{
    const boucle_options *o = q->options;
    const int32_t n = q->net->arcs.city_count, kept = o->stops.cities ? PASSABLE : 0;
    for (int32_t city = 0; city < n; city++) q->stop_of[city] = o->only.cities ? DROPPED : kept;
    boucle_error error = mark_cities(q, "--only", o->only, kept);
    if (!error) error = mark_cities(q, "--skip", o->skipped, DROPPED);
    if (!error && q->start != NO_CITY) error = mark_stop(q, "--start", q->start);
    if (!error && q->end != NO_CITY) error = mark_stop(q, "--end", q->end);
    for (size_t i = 0; !error && i < o->stops.count; i++)
        error = mark_stop(q, "--stops", o->stops.cities[i]);
    if (error) return error;
    for (int32_t city = 0; city < n; city++) {
        if (q->stop_of[city] < 0) continue;
        q->stop_of[city] = q->stop_count;
        q->stops[q->stop_count++] = city;
    }
    if (q->stop_count > 1 && q->end != NO_CITY && q->end == q->start)
        return BAD_OPTION(q, "--open does not return, but --start and --end are both %s; drop one",
                          CITY(q->net, q->end));
    if (q->stop_count) return BOUCLE_OK;
    if (o->stops.cities) return BAD_OPTION(q, "--stops names no city to visit");
    if (!o->skipped.count) return BAD_OPTION(q, "--only names no city to visit");
    return BAD_OPTION(
        q, "%s no city to visit",
        SPELLED(q->log, o->only.cities ? "--only and --skip leave" : "--skip leaves"));
}

static boucle_error add_pair(const question *q, city_pair pair, network *list)
{
    if (network_add_arc(list, pair.from, pair.to, 0)) return BOUCLE_NO_MEMORY;
    return q->undirected ? network_add_arc(list, pair.to, pair.from, 0) : BOUCLE_OK;
}

static boucle_error forbid_arcs(question *q, run *r)
{
    network list = {.city_count = q->net->arcs.city_count};
    boucle_error error = BOUCLE_OK;
    for (size_t i = 0; !error && i < q->options->forbidden.count; i++) {
        const city_pair pair = q->options->forbidden.pairs[i];
        error = check_city(q, "--forbid", pair.from);
        if (!error) error = check_city(q, "--forbid", pair.to);
        if (!error) error = add_pair(q, pair, &list);
    }
    if (!error && list.arc_count) error = network_index(&list, r, &q->forbidden);
    network_free(&list);
    return error;
}

static boucle_error check_required(const question *q, const char *option, city_pair pair)
{
    boucle_error error = check_kept(q, option, pair.from);
    if (!error) error = check_kept(q, option, pair.to);
    if (error) return error;
    const shown_text from = city_phrase(q->net, pair.from), to = city_phrase(q->net, pair.to);
    const spelled_text asker = spell(log_spelling(q->log), option);
    if (q->revisit)
        return BAD_OPTION(q, "%s cannot be combined with %s", asker.text,
                          SPELLED(q->log, revisit_option(q)));
    if (network_length(&q->arcs.view, pair.from, pair.to) == NO_ARC) {
        const bool reverse = network_length(&q->arcs.view, pair.to, pair.from) != NO_ARC;
        return BAD_OPTION(
            q, "%s needs an arc from %s to %s, and there is none%s", asker.text, from.text, to.text,
            reverse ? SPELLED(q->log, "; if arcs run both ways, say --undirected") : "");
    }
    if (is_forbidden(q, pair.from, pair.to))
        return BAD_OPTION(q, "%s needs the arc from %s to %s, which --forbid rules out", asker.text,
                          from.text, to.text);
    return BOUCLE_OK;
}

static void mark_taken(question *q)
{
    const network *required = &q->required.view;
    for (size_t i = 0; i < required->arc_count; i++) {
        const arc a = required->arcs[i];
        const bool at_an_end = !q->closed && (a.from == q->start || a.from == q->end);
        if (!q->undirected) {
            q->taken[a.from] |= EXIT_TAKEN;
            q->taken[a.to] |= ENTRANCE_TAKEN;
        } else if (at_an_end || network_row(required, a.from, NULL).count > 1) {
            q->taken[a.from] = EXIT_TAKEN | ENTRANCE_TAKEN;
        }
    }
}

static boucle_error require_arcs(question *q, run *r)
{
    const pair_list *asked = &q->options->required;
    network list = {.city_count = q->net->arcs.city_count};
    boucle_error error = BOUCLE_OK;
    for (size_t i = 0; !error && i < asked->count + q->net->fixed_count; i++) {
        const city_pair pair = i < asked->count ? asked->pairs[i] : q->net->fixed[i - asked->count];
        error =
            check_required(q, i < asked->count ? "--require" : "a fixed edge of the file", pair);
        if (!error) error = add_pair(q, pair, &list);
    }
    if (!error && list.arc_count) error = network_index(&list, r, &q->required);
    network_free(&list);
    if (!error) mark_taken(q);
    return error;
}

/* Visits the row of each city that is not dropped, until that fails. */
static boucle_error each_row(const question *q, run *r, void *state,
                             boucle_error visit(const question *, arc_row, void *))
{
    const network *g = &q->arcs.view;
    arc *buffer = alloc_array(g->form == FORM_ROWS ? 0 : (size_t)g->city_count, sizeof *buffer);
    boucle_error error = buffer ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    for (int32_t city = 0; !error && city < g->city_count; city++) {
        if (q->stop_of[city] == DROPPED) continue;
        const arc_row row = network_row(g, city, buffer);
        error = visit(q, row, state);
        const int64_t looked_at = g->form == FORM_ROWS ? row.count : g->city_count;
        if (!error && run_spend(r, 1 + 2 * looked_at)) error = BOUCLE_CANCELLED;
    }
    free(buffer);
    return error;
}

static boucle_error refuse_negative(const question *q, arc_row row, void *unused)
{
    (void)unused;
    for (const arc *a = row.arcs; a < row.arcs + row.count; a++)
        if (a->length < 0 && !arc_bars(q, a->from, a->to))
            return BAD_OPTION(q, "%s allows no negative length, but the arc from %s to %s has one",
                              SPELLED(q->log, revisit_option(q)), CITY(q->net, a->from),
                              CITY(q->net, a->to));
    return BOUCLE_OK;
}

boucle_error question_prepare(question *q, run *r)
{
    const size_t n = (size_t)q->net->arcs.city_count;
    q->stops = alloc_array(n, sizeof *q->stops);
    q->stop_of = alloc_array(n, sizeof *q->stop_of);
    q->taken = alloc_zeroed(n, sizeof *q->taken);
    if (!q->stops || !q->stop_of || !q->taken) return BOUCLE_NO_MEMORY;
    boucle_error error = list_stops(q);
    if (!error) error = network_index(&q->net->arcs, r, &q->arcs);
    q->undirected = q->arcs.view.symmetric && !q->net->directed;
    if (!error) error = forbid_arcs(q, r);
    if (!error) error = require_arcs(q, r);
    if (!error && q->revisit && !q->net->arcs.placing.space)
        error = each_row(q, r, NULL, refuse_negative);
    if (!error) error = prepare_rules(q, r);
    if (!error && has_hours(&q->options->rules) && !ride_times_are_sound(q))
        error = each_row(q, r, NULL, check_ride_times);
    return error;
}

void question_free(question *q)
{
    network_free(&q->arcs.owned);
    network_free(&q->required.owned);
    network_free(&q->forbidden.owned);
    network_free(&q->times.owned);
    free(q->stay);
    free(q->stops);
    free(q->stop_of);
    free(q->taken);
}

bool keeps_symmetry(const question *q)
{
    const bool names_arcs = q->required.view.arc_count || q->forbidden.view.arc_count;
    return q->undirected || (q->arcs.view.symmetric && !names_arcs);
}

bool may_start(const question *q, int32_t city)
{
    if (q->start != NO_CITY) return city == q->start;
    return city != q->end && !(q->taken[city] & ENTRANCE_TAKEN);
}

bool may_end(const question *q, int32_t city)
{
    if (q->end != NO_CITY) return city == q->end;
    return city != q->start && !(q->taken[city] & EXIT_TAKEN);
}

typedef struct gathering {
    network *list;
    unsigned ignored;
} gathering;

static boucle_error gather_usable(const question *q, arc_row row, void *state)
{
    const gathering *into = state;
    for (const arc *a = row.arcs; a < row.arcs + row.count; a++) {
        if (arc_bars(q, a->from, a->to) & ~into->ignored) continue;
        if (network_add_arc(into->list, a->from, a->to, a->length)) return BOUCLE_NO_MEMORY;
        into->list->row_start[a->from + 1]++;
    }
    return BOUCLE_OK;
}

boucle_error usable_arcs(const question *q, unsigned ignored, run *r, network *rows)
{
    const int32_t n = q->net->arcs.city_count;
    *rows = (network){.city_count = n};
    rows->row_start = alloc_zeroed((size_t)n + 1, sizeof *rows->row_start);
    if (!rows->row_start || !RESERVE(rows->arcs, rows->arc_capacity, q->arcs.view.arc_count + 1))
        return BOUCLE_NO_MEMORY;
    const boucle_error error = each_row(q, r, &(gathering){rows, ignored}, gather_usable);
    for (int32_t city = 0; city < n; city++) rows->row_start[city + 1] += rows->row_start[city];
    rows->form = FORM_ROWS;
    return error;
}
