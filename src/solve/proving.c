/* The usual methods leave no record. So they only get a short turn, which settles most networks and
 * gives the others a tour. The search on record then begins from that. */
#include "solve/proving.h"

#include "base/log.h"
#include "network/tour.h"
#include "proof/first_sums.h"
#include "proof/proof_file.h"
#include "proof/record.h"
#include "proof/statement.h"
#include "question/posed_rules.h"
#include "question/timing.h"
#include "run/team.h"
#include "solve/ruled.h"

#include <math.h>

enum { FIRST_TURN = 10000000, FIRST_TURN_PER_CITY = 1000, LONG_RECORD = 400000000 };
#define SECONDS_AFTER_CANCEL 0.1

typedef struct proving {
    question q;
    shortest_paths paths;
    posed p;
    rules rules; /* if the question has an order */
    run r;
    arena memory;
    int32_t *next, *cities;
    const boucle_result *first;
    resumption *from; /* or NULL */
    bool delay_noted, searched;
} proving;

static bool is_complete(const boucle_result *result)
{
    return result->status == BOUCLE_OPTIMAL || result->status == BOUCLE_INFEASIBLE;
}

/* Without a tour by then, they go on for half of the limits: the record is no help to find one. */
static boucle_error take_first_turn(const boucle_network *net, const boucle_options *options,
                                    boucle_log *log, boucle_result **result)
{
    boucle_options half = *options;
    half.limits.seconds /= 2;
    half.limits.work /= 2;
    half.stats = true;
    boucle_options brief = half;
    brief.limits.work =
        min64(half.limits.work, FIRST_TURN + FIRST_TURN_PER_CITY * (int64_t)net->arcs.city_count);
    const size_t note_count = log ? log->note_count : 0;
    const boucle_error error = find_answer(net, &brief, NULL, log, result);
    if (error || (*result)->status != BOUCLE_UNKNOWN || brief.limits.work == half.limits.work ||
        (*result)->stop != BOUCLE_STOPPED_BY_WORK)
        return error;
    half.limits.seconds -= (*result)->seconds;
    boucle_result_free(*result);
    log_drop_notes(log, note_count);
    return find_answer(net, &half, NULL, log, result);
}

/* A proof is no use without its statement, so this part heeds no limit. Only shortest paths that
 * the first turn may not have finished do, and give BOUCLE_CANCELLED. */
static boucle_error pose_with_tour(proving *x)
{
    const boucle_result *first = x->first;
    run unlimited = run_start(NO_LIMITS);
    boucle_error error = question_prepare(&x->q, &unlimited);
    if (error || x->q.stop_count == 1) return error;
    if (x->q.revisit)
        error = find_shortest_paths(&x->q, first->tour_count ? &unlimited : &x->r, &x->paths);
    if (!error) error = pose_question(&x->q, &x->paths, x->q.ordered, &unlimited, &x->p);
    if (!error && x->q.ordered)
        error = pose_rules(&x->p, &x->paths, &unlimited, &x->memory, &x->rules);
    if (error) return error;
    const int32_t n = x->p.g.city_count;
    x->next = ARENA_ARRAY(&x->memory, int32_t, n);
    x->cities = ARENA_ARRAY(&x->memory, int32_t, n);
    int64_t *scratch = ARENA_ARRAY(&x->memory, int64_t, n);
    if (x->memory.failed) return BOUCLE_NO_MEMORY;
    x->next[0] = NO_CITY;
    if (!first->tour_count) return BOUCLE_OK;
    posed_successors(&x->p, first->tour, x->next);
    run_offer(&x->r, x->next, tour_measure(&x->p.g, x->next, scratch));
    return BOUCLE_OK;
}

/* The checker sees for itself that no city comes before itself, or before a closed tour's start. */
static bool has_absurd_pair(const question *q)
{
    const pair_list *order = &q->options->rules.order;
    for (size_t i = 0; q->ordered && i < order->count; i++) {
        const city_pair pair = order->pairs[i];
        if (pair_binds(q, pair) && (pair.to == pair.from || (q->closed && pair.to == home_of(q))))
            return true;
    }
    return false;
}

/* However soon it is stopped, it leaves some bound on record, unless a saved run has one. */
static boucle_error search(proving *x)
{
    ledger *l = x->r.ledger;
    const bool begins = !x->from || x->from->stage == PROOF_BEGINS;
    boucle_error error = pose_with_tour(x);
    if (!error && has_absurd_pair(&x->q)) {
        ledger_close(l, 0);
        run_raise_bound(&x->r, NO_TOUR);
        return BOUCLE_OK;
    }
    if (error == BOUCLE_CANCELLED || (!error && x->q.stop_count == 1)) {
        if (!error) run_offer(&x->r, NULL, 0);
        if (begins) ledger_end_sum(l, 0, 1, 0); /* no path is negative */
        if (begins) run_raise_bound(&x->r, 0);
        return BOUCLE_OK;
    }
    if (error || (x->from && x->from->stage == PROOF_IS_JOINED)) return error;
    if (x->from) {
        x->from->posed = &x->p;
        x->from->next = x->next;
        x->r.frontier = &x->from->frontier;
    }
    if (begins) error = record_clash(&x->q, l);
    if (begins) run_raise_bound(&x->r, ledger_bound(l));
    const bool undirected = is_stated_undirected(&x->q);
    if (!error && !x->r.over)
        error = x->q.ordered ? solve_with_rules(&x->p.g, &x->rules, &x->r, x->next)
                             : solve_on_record(&x->p.g, undirected, &x->r, x->next);
    if (!error && begins && ledger_bound(l) == NO_BOUND)
        error = record_nearest_arcs(&x->p.g, undirected, l);
    if (x->from) frontier_settle(&x->from->frontier, x->r.bound, x->r.cutoff);
    return error;
}

/* Progress shows the bound on record, which would otherwise pass for all that is known. */
static void report_delay(void *user, double seconds, int64_t length, int64_t bound)
{
    proving *x = user;
    if (!x->delay_noted && x->r.budget.work - x->first->stats.work > LONG_RECORD) {
        char text[BOUCLE_LENGTH_SIZE] = "no tour";
        if (x->first->tour_count)
            boucle_network_format_length(x->q.net, x->first->length, text, sizeof text);
        x->delay_noted = !log_note(x->q.log,
                                   "the answer (%s) is settled, but --proof needs a slower search "
                                   "that leaves a record; stopping that loses only the full proof",
                                   text);
    }
    const run_limits *asked = &x->q.options->limits;
    asked->progress(asked->progress_user, seconds, length, bound);
}

/* The first turn has used up some limits, and has been told of any cancel. */
static void take_over(proving *x)
{
    run_limits *limits = &x->r.budget.limits;
    if (limits->progress && is_complete(x->first)) {
        limits->progress = report_delay;
        limits->progress_user = x;
    }
    if (x->first->stop == BOUCLE_STOPPED_BY_CANCEL) {
        limits->cancel = NULL;
        limits->seconds = fmin(limits->seconds, run_seconds(&x->r) + SECONDS_AFTER_CANCEL);
    }
    run_spend(&x->r, x->first->stats.work);
}

static boucle_error write_proof(proving *x, int64_t claim, boucle_write_fn *write, void *user)
{
    output out;
    output_start(&out, write, user);
    boucle_error error = put_statement(&out, &x->q);
    put(&out, "claim ");
    if (claim == NO_TOUR)
        put(&out, "none");
    else
        put_integer(&out, claim);
    if (x->r.best.length != NO_TOUR) {
        put(&out, "\ntour");
        int32_t city = x->rules.origin;
        do {
            put_char(&out, ' ');
            put_integer(&out, city);
        } while (x->next && (city = x->next[city]) != x->rules.origin);
    }
    put_char(&out, '\n');
    if (!error) error = output_finish(&out);
    return error ? error : ledger_write(x->r.ledger, claim, write, user);
}

/* The better tour and the better bound of both turns. */
static boucle_error restate(proving *x, int64_t claim, boucle_result **result)
{
    const boucle_result *first = x->first;
    boucle_options o = *x->q.options;
    o.initial = (city_list){first->tour_count ? first->tour : NULL, first->tour_count, 0};
    if (x->next && x->r.best.length < first->length) {
        if (!posed_answer(&x->p, x->next, x->cities)) return BOUCLE_INTERNAL;
        o.initial = (city_list){x->cities, (size_t)x->q.stop_count, 0};
    }
    const int64_t bound = max64(claim, max64(first->bound, x->r.bound));
    const boucle_stop stop = first->stop == BOUCLE_STOPPED_BY_CANCEL ? first->stop
                             : x->r.stop                             ? x->r.stop
                                                                     : BOUCLE_STOPPED_BY_MEMORY;
    return state_answer(x->q.net, &o, bound, x->r.by_parity, stop, x->q.log, result);
}

static boucle_error note_shortfall(const proving *x, const boucle_result *result)
{
    const char *cause = x->r.stop ? "was stopped" : "could show no more in whole numbers";
    if (result->proved_bound == NO_BOUND && result->status == BOUCLE_INFEASIBLE)
        return log_note(x->q.log,
                        "no proof file was written: there is no tour, but the slower search that "
                        "leaves a record %s",
                        cause);
    if (result->proved_bound == NO_BOUND || result->proved_bound >= result->bound) return BOUCLE_OK;
    char text[BOUCLE_LENGTH_SIZE];
    boucle_network_format_length(x->q.net, result->proved_bound, text, sizeof text);
    return log_note(x->q.log,
                    "the proof file shows only that no tour is shorter than %s: the slower search "
                    "that leaves a record %s",
                    text, cause);
}

static boucle_error word_failure(boucle_log *log, boucle_error failure)
{
    if (failure == BOUCLE_NO_MEMORY)
        return log_fail(log, failure, 0, "out of memory for the proof");
    if (failure != BOUCLE_WRITE_FAILED) return failure;
    return log_fail(log, failure, 0, "the proof's temporary file cannot be written");
}

/* The search on record, and its proof. Gives the claim, or NO_BOUND if nothing was written. */
static boucle_error take_second_turn(proving *x, boucle_write_fn *write, void *user, int64_t *claim)
{
    *claim = NO_BOUND;
    take_over(x);
    boucle_error error = team_start(&x->r, x->q.options->threads) ? search(x) : BOUCLE_NO_MEMORY;
    team_free(x->r.team);
    x->r.team = NULL;
    if (!error) error = ledger_error(x->r.ledger);
    if (error) return error;
    x->searched = true;
    if (is_complete(x->first) && x->r.best.length != x->first->length) return BOUCLE_INTERNAL;
    const int64_t shown = min64(ledger_bound(x->r.ledger), x->r.cutoff);
    if (!write || shown == NO_BOUND) return BOUCLE_OK;
    if (x->first->status == BOUCLE_INFEASIBLE && shown != NO_TOUR) return BOUCLE_OK;
    if (!(error = write_proof(x, shown, write, user))) *claim = shown;
    return error;
}

boucle_error prove_answer(const boucle_network *net, const boucle_options *options,
                          resumption *from, boucle_write_fn *write, void *user, boucle_log *log,
                          boucle_result **result)
{
    *result = NULL;
    boucle_error error = check_statement_size(net, log);
    if (!error) error = check_statement_rules(net, options, log);
    if (error) return error;
    proving x = {.q = question_of(net, options, log), .r = run_start(options->limits)};
    const size_t note_count = log ? log->note_count : 0;
    boucle_result *first;
    x.from = from;
    x.r.ledger = from ? from->ledger : ledger_new();
    error = word_failure(log, x.r.ledger ? ledger_error(x.r.ledger) : BOUCLE_NO_MEMORY);
    boucle_options opening = *options;
    if (from && from->stage != PROOF_BEGINS) opening.limits.work = 0;
    if (!error) error = take_first_turn(net, &opening, log, &first);
    if (error) {
        if (!from) ledger_free(x.r.ledger);
        return error;
    }
    if (from) { /* parts must stay open for as long as their proof does */
        first->status = BOUCLE_UNKNOWN;
        first->bound = NO_BOUND;
    }
    run_stats stats = first->stats;
    x.first = first;
    x.r.stats = &stats;
    x.r.random.state = options->seed;
    x.r.lp_only = true;
    x.r.has_best = is_complete(first);
    int64_t claim;
    const boucle_error failure = take_second_turn(&x, write, user, &claim);
    if (!from) ledger_free(x.r.ledger);
    if (failure == BOUCLE_INTERNAL || (from && !x.searched)) {
        error = failure;
    } else if (is_complete(first)) {
        *result = first;
    } else {
        log_drop_notes(log, note_count);
        error = restate(&x, claim, result);
    }
    if (error == BOUCLE_NO_MEMORY && first->tour_count && !from) {
        error = BOUCLE_OK;
        first->bound = max64(first->bound, claim);
        if (first->bound == first->length) first->status = BOUCLE_OPTIMAL;
        first->stop = is_complete(first) ? BOUCLE_NOT_STOPPED : BOUCLE_STOPPED_BY_MEMORY;
        *result = first;
    }
    if (*result != first) boucle_result_free(first);
    if (!error) {
        stats.work = x.r.budget.work;
        (*result)->stats = stats;
        (*result)->has_stats = options->stats;
        (*result)->seconds = run_seconds(&x.r);
        (*result)->proved_bound = claim;
        (*result)->save_error = word_failure(log, failure ? failure : note_shortfall(&x, *result));
    }
    arena_free(&x.memory);
    posed_free(&x.p);
    shortest_paths_free(&x.paths);
    question_free(&x.q);
    return log_outcome(log, error);
}

boucle_error prove_to_file(const boucle_network *net, const boucle_options *options,
                           resumption *from, boucle_log *log, boucle_result **result)
{
    *result = NULL;
    proof_file file;
    boucle_error error = proof_file_open(&file, options->proof_path, log);
    if (error) return error;
    error = prove_answer(net, options, from, proof_file_write, &file, log, result);
    const bool whole = !error && (*result)->proved_bound != NO_BOUND;
    const boucle_error failure = proof_file_close(&file, whole, log);
    if (error || !failure) return error;
    (*result)->save_error = failure;
    (*result)->proved_bound = NO_BOUND;
    return error;
}
