/* The usual methods leave no record. So they only get a short turn, which settles most networks and
 * gives the others a tour. The search on record then begins from that. */
#include "solve/proving.h"

#include "base/log.h"
#include "network/tour.h"
#include "proof/proof_file.h"
#include "proof/record.h"
#include "proof/statement.h"
#include "run/team.h"

enum { FIRST_TURN = 10000000, FIRST_TURN_PER_CITY = 1000, MOST_POINTS = 3000 };

typedef struct proving {
    question q;
    shortest_paths paths;
    posed p;
    run r;
    arena memory;
    int32_t *next, *cities;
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

/* A proof is no use without its statement, so this part heeds no limit. */
static boucle_error pose_with_tour(proving *x, const boucle_result *first)
{
    run unlimited = run_start(NO_LIMITS);
    boucle_error error = question_prepare(&x->q, &unlimited);
    if (!error && x->q.revisit) error = find_shortest_paths(&x->q, &unlimited, &x->paths);
    if (error || x->q.stop_count == 1) return error;
    if ((error = pose_question(&x->q, &x->paths, false, &unlimited, &x->p))) return error;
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

static boucle_error search(proving *x)
{
    if (x->q.stop_count > 1)
        return solve_on_record(&x->p.g, is_stated_undirected(&x->q), &x->r, x->next);
    run_offer(&x->r, NULL, 0);
    ledger_end_sum(x->r.ledger, 0, 1, 0);
    return BOUCLE_OK;
}

static boucle_error search_from(proving *x, resumption *from)
{
    if (from->stage == PROOF_IS_JOINED) return BOUCLE_OK;
    from->posed = &x->p;
    from->next = x->next;
    x->r.frontier = &from->frontier;
    const boucle_error error = search(x);
    frontier_settle(&from->frontier, x->r.bound, x->r.cutoff);
    return error;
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
    if (x->r.best.length != NO_TOUR) put(&out, "\ntour 0");
    for (int32_t city = x->next && x->r.best.length != NO_TOUR ? x->next[0] : 0; city;
         city = x->next[city]) {
        put_char(&out, ' ');
        put_integer(&out, city);
    }
    put_char(&out, '\n');
    if (!error) error = output_finish(&out);
    return error ? error : ledger_write(x->r.ledger, claim, write, user);
}

/* The better tour and the better bound of both turns. */
static boucle_error restate(proving *x, const boucle_result *first, boucle_result **result)
{
    boucle_options o = *x->q.options;
    o.initial = (city_list){0};
    if (x->r.best.length != NO_TOUR) {
        if (!posed_answer(&x->p, x->next, x->cities)) return BOUCLE_INTERNAL;
        o.initial = (city_list){x->cities, (size_t)x->q.stop_count, 0};
    }
    const int64_t bound = max64(first->bound, x->r.bound);
    return state_answer(x->q.net, &o, bound, x->r.by_parity, x->r.stop, x->q.log, result);
}

boucle_error prove_answer(const boucle_network *net, const boucle_options *options,
                          resumption *from, boucle_write_fn *write, void *user, boucle_log *log,
                          boucle_result **result)
{
    *result = NULL;
    if (net->from_points && net->arcs.city_count > MOST_POINTS)
        return log_fail(
            log, BOUCLE_TOO_LARGE, 0,
            "--proof would list the lengths between all %d points, and takes at most %d",
            net->arcs.city_count, MOST_POINTS);
    proving x = {.q = question_of(net, options, log), .r = run_start(options->limits)};
    const size_t note_count = log ? log->note_count : 0;
    boucle_result *first;
    boucle_options opening = *options;
    if (from && from->stage != PROOF_BEGINS) opening.limits.work = 0;
    boucle_error error = take_first_turn(net, &opening, log, &first);
    if (error) return error;
    if (from) { /* parts must stay open for as long as their proof does */
        first->status = BOUCLE_UNKNOWN;
        first->bound = NO_BOUND;
    }
    run_stats stats = first->stats;
    x.r.stats = &stats;
    x.r.random.state = options->seed;
    x.r.lp_only = true;
    x.r.ledger = from ? from->ledger : ledger_new();
    error = x.r.ledger && team_start(&x.r, options->threads) ? ledger_error(x.r.ledger)
                                                             : BOUCLE_NO_MEMORY;
    if (!error) error = pose_with_tour(&x, first);
    run_spend(&x.r, stats.work);
    if (!error) error = from ? search_from(&x, from) : search(&x);
    team_free(x.r.team);
    if (!error) error = ledger_error(x.r.ledger);
    const int64_t claim = error ? NO_BOUND : min64(ledger_bound(x.r.ledger), x.r.cutoff);
    if (claim != NO_BOUND && write) error = write_proof(&x, claim, write, user);
    if (!error && is_complete(first)) {
        *result = first;
    } else {
        log_drop_notes(log, note_count);
        if (!error) error = restate(&x, first, result);
        boucle_result_free(first);
    }
    if (!error) {
        stats.work = x.r.budget.work;
        (*result)->stats = stats;
        (*result)->has_stats = options->stats;
        (*result)->seconds = run_seconds(&x.r);
        (*result)->proved_bound = claim;
    }
    if (!from) ledger_free(x.r.ledger);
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
    if (!error && failure) (*result)->save_error = failure;
    return error;
}
