/* Runs that are saved, worked on in parts, and merged. */
#include "base/numbers.h"
#include "platform/platform.h"
#include "question/file_rules.h"
#include "saved/pieces.h"
#include "solve/best.h"
#include "solve/proving.h"

#include <string.h>

#define SECONDS_BETWEEN_TRADES 0.5

static bool learn_result(saved_run *s, const boucle_result *result)
{
    return learn_tour(&s->best, result->tour, result->tour_count, result->length);
}

/* A failure costs the caller no result. */
static void save_result(const boucle_network *net, const boucle_options *options, const frontier *f,
                        ledger *proof, size_t note_count, boucle_log *log, boucle_result *result)
{
    saved_run s = {.folder = options->save_folder,
                   .net = (boucle_network *)net,
                   .question = (boucle_options *)options,
                   .bound = result->status == BOUCLE_INFEASIBLE ? NO_TOUR : result->bound,
                   .by_parity = result->reason == BOUCLE_PARITY,
                   .note_count = note_count,
                   .best.length = NO_TOUR};
    const boucle_error earlier = result->save_error;
    result->save_error = learn_result(&s, result) ? save_run(&s, f, options->most_parts, log)
                                                  : log_outcome(log, BOUCLE_NO_MEMORY);
    if (!result->save_error && proof) result->save_error = store_piece(&s, proof, log);
    free(s.best.cities.cities);
    if (result->save_error) return;
    result->save_error = earlier;
    if (!s.part_count) return;
    log_note(log, "saved in %s, as %d part%s%s", s.folder, s.part_count,
             s.part_count == 1 ? "" : "s",
             s.part_count < options->most_parts ? ": no more branches were open" : "");
}

static boucle_error solve_joined(const boucle_network *net, const boucle_options *options,
                                 boucle_log *log, boucle_result **result)
{
    if (options->best) return find_best(net, options, log, result);
    const bool proves = options->proof_path;
    if (has_hours(&options->rules) && (proves || options->save_folder))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                        "%s covers order, but not hours, stays or times; drop one or the other",
                        SPELLED(log, proves ? "--proof" : "--save"));
    if (!options->save_folder)
        return (proves ? prove_to_file : find_answer)(net, options, NULL, log, result);
    *result = NULL;
    const size_t note_count = log ? log->note_count : 0;
    resumption from = {.ledger = proves ? ledger_new() : NULL};
    boucle_error error = frontier_start(&from.frontier) && (from.ledger || !proves)
                             ? prepare_folder(options->save_folder, log)
                             : log_outcome(log, BOUCLE_NO_MEMORY);
    if (!error) error = (proves ? prove_to_file : find_answer)(net, options, &from, log, result);
    if (!error) save_result(net, options, &from.frontier, from.ledger, note_count, log, *result);
    ledger_free(from.ledger);
    frontier_free(&from.frontier);
    return error;
}

boucle_error boucle_solve(const boucle_network *net, const boucle_options *options, boucle_log *log,
                          boucle_result **result)
{
    *result = NULL;
    joined_options joined;
    boucle_error error = join_file_rules(net, options, log, &joined);
    if (!error) error = solve_joined(net, &joined.options, log, result);
    free(joined.order);
    return error;
}

/* The caller's way of searching, on the saved question and from its best tour. It owns nothing. */
static boucle_options options_for(const saved_run *s, const boucle_options *given)
{
    boucle_options o = given ? *given : DEFAULT_OPTIONS;
    const boucle_options *q = s->question;
    o.start = q->start;
    o.end = q->end;
    o.open = q->open;
    o.revisit = q->revisit;
    o.required = q->required;
    o.forbidden = q->forbidden;
    o.skipped = q->skipped;
    o.only = q->only;
    o.stops = q->stops;
    o.rules = q->rules;
    o.initial = s->best.length == NO_TOUR ? (city_list){0} : s->best.cities;
    return o;
}

/* Branches were closed against the length that a file states, so its tour must live up to that. */
static boucle_error state_best(const saved_run *s, const boucle_options *given, int64_t bound,
                               boucle_stop stop, boucle_log *log, boucle_result **result)
{
    const boucle_options o = options_for(s, given);
    const boucle_error error = state_answer(s->net, &o, bound, s->by_parity, stop, log, result);
    if (error ? error != BOUCLE_BAD_ARGUMENT : (*result)->length <= s->best.length) return error;
    boucle_result_free(*result);
    *result = NULL;
    return log_fail(log, BOUCLE_BAD_INPUT, 0, "the best tour in %s does not answer its question",
                    s->folder);
}

typedef struct worker {
    saved_run saved;
    resumption from;
    double next_trade; /* on the clock */
} worker;

static void exchange_tours(void *user, run *r)
{
    worker *w = user;
    const double now = clock_seconds();
    if (now < w->next_trade) return;
    w->next_trade = now + SECONDS_BETWEEN_TRADES;
    const posed *p = w->from.posed;
    if (r->best.length < w->saved.best.length) {
        int32_t *cities = alloc_array((size_t)p->g.city_count, sizeof *cities);
        incumbent_surface(&r->best);
        if (cities && posed_answer(p, w->from.next, cities))
            learn_tour(&w->saved.best, cities, (size_t)p->q->stop_count, r->best.length);
        free(cities);
    }
    trade_tours(&w->saved, true);
    r->cutoff = min64(r->cutoff, w->saved.best.length);
    run_raise_bound(r, r->bound);
}

/* Its notes and its claims are about one part, and so are not passed on. */
static boucle_error search_part(worker *w, boucle_options o, boucle_log *log, boucle_result **last)
{
    boucle_result_free(*last);
    *last = NULL;
    trade_tours(&w->saved, false);
    o = options_for(&w->saved, &o);
    known_tour start = {.length = NO_TOUR}; /* the best may change meanwhile */
    if (!learn_tour(&start, o.initial.cities, o.initial.count, w->saved.best.length))
        return BOUCLE_NO_MEMORY;
    o.initial = start.cities;
    boucle_log own = {.spelling = log_spelling(log)};
    boucle_error error = w->from.ledger
                             ? prove_answer(w->saved.net, &o, &w->from, NULL, NULL, &own, last)
                             : find_answer(w->saved.net, &o, &w->from, &own, last);
    if (error) log_fail(log, error, 0, "%s", own.message);
    if (!error && !learn_result(&w->saved, *last)) error = BOUCLE_NO_MEMORY;
    boucle_log_clear(&own);
    free(own.notes);
    free(start.cities.cities);
    return error;
}

/* Searches on the side are the best for their networks, but keep no branches. Where one has used
 * up a run already, it gets half of the limits, and the plain search the rest. */
static boucle_error work_on(worker *w, boucle_options o, boucle_log *log, boucle_result **last)
{
    frontier *f = &w->from.frontier;
    f->exchange = exchange_tours;
    f->user = w;
    const bool proves = has_pieces(&w->saved);
    if (proves && !(w->from.ledger = ledger_new())) return BOUCLE_NO_MEMORY;
    w->from.stage = PROOF_GOES_ON;
    f->no_asides = proves || has_branches(f) || f->warm.count;
    if (f->no_asides || !f->stopped_aside) return search_part(w, o, log, last);
    boucle_options half = o;
    half.limits.seconds /= 2;
    half.limits.work /= 2;
    boucle_error error = search_part(w, half, log, last);
    if (error ||
        ((*last)->stop != BOUCLE_STOPPED_BY_TIME && (*last)->stop != BOUCLE_STOPPED_BY_WORK))
        return error;
    const int64_t work = (*last)->stats.work;
    o.limits.seconds -= (*last)->seconds;
    o.limits.work = max64(0, o.limits.work - work);
    f->no_asides = true;
    error = search_part(w, o, log, last);
    if (!error) (*last)->stats.work += work;
    return error;
}

/* Another worker may have closed the part meanwhile. If it does so later still, its work is lost
 * and the folder stays true. */
static boucle_error record_outcome(worker *w, int32_t number, boucle_log *log)
{
    frontier found;
    const bool closed =
        !load_part(&w->saved, number, NULL, &found) && frontier_bound(&found) == NO_TOUR;
    frontier_free(&found);
    frontier *f = &w->from.frontier;
    trade_tours(&w->saved, true);
    frontier_settle(f, closed ? NO_TOUR : NO_BOUND, w->saved.best.length);
    /* The piece goes first, so that no branch is closed without its proof. */
    const boucle_error error =
        w->from.ledger ? store_piece(&w->saved, w->from.ledger, log) : BOUCLE_OK;
    return error ? error : store_part(&w->saved, number, f, log);
}

static boucle_error work_in_folder(worker *w, int32_t number, const boucle_options *options,
                                   double started, boucle_log *log, boucle_result **result)
{
    const frontier *f = &w->from.frontier;
    boucle_options o = options ? *options : DEFAULT_OPTIONS;
    boucle_result *last = NULL;
    boucle_error error = load_part(&w->saved, number, log, &w->from.frontier);
    o.limits.seconds -= clock_seconds() - started;
    if (!error && frontier_bound(f) != NO_TOUR) error = work_on(w, o, log, &last);
    const boucle_stop stop = last && last->stop ? last->stop : BOUCLE_STOPPED_BY_OPEN_PARTS;
    o.limits = NO_LIMITS;
    if (!error) error = state_best(&w->saved, &o, NO_BOUND, stop, log, result);
    if (!error) {
        (*result)->save_error = last ? record_outcome(w, number, log) : BOUCLE_OK;
        if (frontier_bound(f) == NO_TOUR) (*result)->stop = BOUCLE_NOT_STOPPED;
        if (last) (*result)->stats = last->stats;
        (*result)->seconds = clock_seconds() - started;
    }
    boucle_result_free(last);
    return error;
}

static boucle_error hand_network_over(saved_run *s, boucle_error error, boucle_log *log,
                                      boucle_network **net)
{
    *net = error ? NULL : s->net;
    if (!error) s->net = NULL;
    saved_run_free(s);
    return error == BOUCLE_NO_MEMORY ? log_outcome(log, error) : error;
}

boucle_error boucle_work(const char *part, const boucle_options *options, boucle_log *log,
                         boucle_network **net, boucle_result **result)
{
    const double started = clock_seconds();
    *net = NULL;
    *result = NULL;
    const char *name = last_name(part);
    const int32_t number = number_of_part(name);
    if (!number)
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                        "%s is no part of a saved run, such as run/part-0001", part);
    /* The separator stays where the path means another folder without it, as / and C:\ do. */
    size_t size = (size_t)(name - part);
    if (size > 1 && part[size - 1] != ':' && part[size - 2] != ':') size--;
    char *folder = alloc_zeroed(size + 2, 1);
    if (!folder) return log_outcome(log, BOUCLE_NO_MEMORY);
    worker w = {0};
    memcpy(folder, part, size);
    if (!size || part[size - 1] == ':') folder[size] = '.';
    boucle_error error = load_run(folder, false, log, &w.saved);
    if (!error) {
        *net = w.saved.net;
        error = work_in_folder(&w, number, options, started, log, result);
    }
    frontier_free(&w.from.frontier);
    ledger_free(w.from.ledger);
    free(folder);
    return hand_network_over(&w.saved, error, log, net);
}

static void mark_part(void *present, const char *name)
{
    ((bool *)present)[number_of_part(name)] = true;
}

static boucle_error note_strays(const saved_run *s, boucle_log *log)
{
    bool present[BOUCLE_MAX_PARTS + 1] = {false};
    list_folder(s->folder, mark_part, present);
    boucle_error error = BOUCLE_OK;
    for (int32_t number = s->part_count + 1; number <= BOUCLE_MAX_PARTS && !error; number++)
        if (present[number])
            error = log_note(log, "%s/%s is foreign: the run has no such part", s->folder,
                             name_of_part(number).text);
    return error;
}

/* Adds a part's open forks to `all`. One that cannot be read may hold any tour: it opens the root.
 */
static boucle_error gather_part(saved_run *s, int32_t number, frontier *all, int32_t *open_count,
                                boucle_log *log)
{
    frontier part;
    boucle_log fault = {0};
    boucle_error error = load_part(s, number, &fault, &part);
    *open_count += error || frontier_bound(&part) != NO_TOUR;
    for (size_t i = 0; !error && i < part.count; i++)
        if (part.forks[i].open && !frontier_graft(all, &part, (int32_t)i)) error = BOUCLE_NO_MEMORY;
    if (!error && part.warm.count > all->warm.count) {
        const word_list smaller = all->warm;
        all->warm = part.warm;
        part.warm = smaller;
    }
    all->stopped_aside |= part.stopped_aside;
    frontier_free(&part);
    if (!error || error == BOUCLE_NO_MEMORY) return error;
    all->forks[0].open = true;
    all->forks[0].bound = NO_BOUND;
    return log_note(log, "%s", fault.message);
}

static boucle_error merge_parts(saved_run *s, frontier *all, const boucle_options *options,
                                boucle_log *log, boucle_result **result)
{
    int32_t open_count = 0;
    all->forks[0].open = false;
    boucle_error error = note_strays(s, log);
    for (int32_t number = 1; number <= s->part_count && !error; number++)
        error = gather_part(s, number, all, &open_count, log);
    if (error) return error;
    trade_tours(s, false);
    frontier_settle(all, s->bound, s->best.length);
    if (frontier_bound(all) != NO_TOUR)
        error = log_note(log, "parts not closed: %d of %d", open_count, s->part_count);
    if (error) return error;
    return state_best(s, options, frontier_bound(all), BOUCLE_STOPPED_BY_OPEN_PARTS, log, result);
}

/* Where the pieces do not show a finished run's answer, it is searched on record from the start. */
static boucle_error write_joined(const saved_run *s, ledger *pieces, const boucle_options *options,
                                 boucle_log *log, boucle_result *result)
{
    const int64_t wanted = result->status == BOUCLE_INFEASIBLE ? NO_TOUR : result->bound;
    resumption from = {.ledger = pieces, .stage = PROOF_IS_JOINED};
    const bool joined = pieces && (result->stop || ledger_bound(pieces) >= wanted);
    if (!joined)
        log_note(log, "the parts %s, so it was searched for anew",
                 pieces ? "lack some of their proof" : "were saved without --proof");
    const boucle_options o = options_for(s, options);
    boucle_log own = {.spelling = log_spelling(log)};
    boucle_result *proved;
    const boucle_error error = prove_to_file(s->net, &o, joined ? &from : NULL, &own, &proved);
    if (error || proved->save_error)
        log_fail(log, error ? error : proved->save_error, 0, "%s", own.message);
    if (!error) {
        result->proved_bound = proved->proved_bound;
        result->save_error = proved->save_error;
        if (proved->proved_bound < wanted) log_note(log, "the proof shows less than this answer");
    }
    boucle_result_free(proved);
    boucle_log_clear(&own);
    free(own.notes);
    return error;
}

boucle_error boucle_merge(const char *folder, const boucle_options *options, boucle_log *log,
                          boucle_network **net, boucle_result **result)
{
    *result = NULL;
    saved_run s;
    frontier all = {0};
    const bool saves = options && options->save_folder;
    boucle_error error = load_run(folder, true, log, &s);
    if (!error && saves) error = prepare_folder(options->save_folder, log);
    if (!error && !frontier_start(&all)) error = BOUCLE_NO_MEMORY;
    const bool proves = options && options->proof_path;
    ledger *pieces = NULL;
    if (!error && (saves || proves) && has_pieces(&s))
        error = (pieces = ledger_new()) ? join_pieces(&s, pieces, log) : BOUCLE_NO_MEMORY;
    if (!error) error = merge_parts(&s, &all, options, log, result);
    if (!error && proves && (error = write_joined(&s, pieces, options, log, *result))) {
        boucle_result_free(*result);
        *result = NULL;
    }
    if (!error && saves) {
        const boucle_options o = options_for(&s, options);
        save_result(s.net, &o, &all, pieces, s.note_count, log, *result);
    }
    ledger_free(pieces);
    frontier_free(&all);
    return hand_network_over(&s, error, log, net);
}
