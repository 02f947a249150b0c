/* boucle: the provably shortest tour through a directed network.
 *
 * Build or read a network, call boucle_solve, and look at the result; examples/solve.c does so.
 *
 * - Cities are numbered from 0, whatever a file calls them.
 * - Lengths are whole numbers. A network with d decimals counts in units of 10^-d.
 * - An error (boucle_error) means that a call failed. "No tour" and "time is up" are outcomes
 *   (boucle_status), and come with BOUCLE_OK.
 * - What a call hands over through a last `**` argument belongs to the caller, and is NULL after
 *   an error. Every _free function accepts NULL. Returned strings and arrays live until their
 *   handle changes or is freed. Arguments are copied. Text is UTF-8.
 * - The library never prints or exits and has no global state. Threads may share a handle that
 *   none of them changes.
 * - Later releases may add functions, and values at the end of any enum. */
#ifndef BOUCLE_H
#define BOUCLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define BOUCLE_VERSION "0.2.0"

/* The version of the library that the program runs with. */
const char *boucle_version(void);

#define BOUCLE_MAX_CITIES 10000000
#define BOUCLE_MAX_ARCS 100000000
#define BOUCLE_MAX_SUM (INT64_C(1) << 60) /* of cities times the largest absolute length */
#define BOUCLE_NO_ARC INT64_MAX           /* in place of a length */
#define BOUCLE_NO_CITY (-1)

/* ---- Errors and notes ------------------------------------------------------------------------ */

typedef enum boucle_error {
    BOUCLE_OK,
    BOUCLE_NO_MEMORY,
    BOUCLE_BAD_ARGUMENT, /* out of range, or options that contradict each other */
    BOUCLE_BAD_INPUT,    /* a malformed or ambiguous file */
    BOUCLE_UNKNOWN_CITY,
    BOUCLE_TOO_LARGE, /* past one of the limits */
    BOUCLE_READ_FAILED,
    BOUCLE_WRITE_FAILED,
    BOUCLE_CANCELLED, /* a stopped boucle_solve gives a result instead */
    BOUCLE_INTERNAL   /* an answer failed its check and was withheld: a bug in boucle */
} boucle_error;

/* A few words on the kind of error. */
const char *boucle_error_text(boucle_error error);

/* A log takes the cause of the last error, and notes on what was assumed along the way. Every
 * function that takes a log accepts NULL, and sets its message whenever it fails. */
typedef struct boucle_log boucle_log;

boucle_error boucle_log_new(boucle_log **log);
void boucle_log_free(boucle_log *log);
void boucle_log_clear(boucle_log *log);
/* What is wrong and what to do; "" before any error. */
const char *boucle_log_message(const boucle_log *log);
/* The line of the input that the message is about, from 1; 0 if none. */
int64_t boucle_log_line(const boucle_log *log);
size_t boucle_log_note_count(const boucle_log *log);
const char *boucle_log_note(const boucle_log *log, size_t index);
/* Adds a note of the caller's own, which JSON then lists with the others. */
boucle_error boucle_log_add_note(boucle_log *log, const char *text);

/* How messages and notes name an option, those of a result included. */
typedef enum boucle_spelling {
    BOUCLE_AS_FLAGS,   /* --exact-names, --missing none; the default */
    BOUCLE_AS_KEYWORDS /* exact_names=True, missing="none" */
} boucle_spelling;

void boucle_log_set_spelling(boucle_log *log, boucle_spelling spelling);

/* Asked many times a second during long work, on the calling thread. True stops the work. */
typedef bool boucle_cancel_fn(void *user);
/* A ready-made one. `flag` points to an int that a signal handler or another thread sets. */
bool boucle_cancel_when_set(void *flag);

/* ---- Networks -------------------------------------------------------------------------------- */

/* Cities and the arcs between them. An arc from a city to itself is ignored; of parallel arcs the
 * shortest counts. Going past a BOUCLE_MAX_ limit is BOUCLE_TOO_LARGE. */
typedef struct boucle_network boucle_network;

/* A network of at least one city, without arcs yet. */
boucle_error boucle_network_new(int32_t city_count, boucle_network **network);
void boucle_network_free(boucle_network *network);

/* Amortised O(1). After an error the network is as it was. A network that was made from a matrix
 * or from points takes no further arcs. */
boucle_error boucle_network_add_arc(boucle_network *network, int32_t from, int32_t to,
                                    int64_t length);

/* A whole network at once. A length of BOUCLE_NO_ARC is no arc. In a matrix,
 * lengths[from * city_count + to] is an arc's length, and the diagonal is ignored. There is a
 * note for a triangle of zeros and for -1 as the only negative length, and later for a tour that
 * rides a matrix's zeros or a repeated largest length such as 9999. */
boucle_error boucle_network_from_arcs(int32_t city_count, size_t arc_count, const int32_t *from,
                                      const int32_t *to, const int64_t *lengths, boucle_log *log,
                                      boucle_network **network);
boucle_error boucle_network_from_matrix(int32_t city_count, const int64_t *lengths, boucle_log *log,
                                        boucle_network **network);

/* The same from doubles, where +infinity and NaN are no arc. Each counts as the shortest decimal
 * that names it, so 0.1 + 0.2 is 0.3. Where that is more digits than fit, lengths are rounded and
 * huge ones clipped. BOUCLE_OPTIMAL then holds to nine significant digits of the tour's length;
 * where it would not, boucle_solve fails with BOUCLE_TOO_LARGE and names the length at fault.
 * A rounded matrix that is symmetric but for noise past the ninth digit becomes symmetric. */
boucle_error boucle_network_from_real_arcs(int32_t city_count, size_t arc_count,
                                           const int32_t *from, const int32_t *to,
                                           const double *lengths, boucle_log *log,
                                           boucle_network **network);
boucle_error boucle_network_from_real_matrix(int32_t city_count, const double *lengths,
                                             boucle_log *log, boucle_network **network);

/* Any of those four, or the same from floats, each of which counts as the shortest decimal that
 * names it as a float. Without `from` and `to` it is a matrix, and `arc_count` is ignored.
 * `cancel` may be NULL; if it stops the work, the error is BOUCLE_CANCELLED. */
typedef enum boucle_number { BOUCLE_INT64, BOUCLE_DOUBLE, BOUCLE_FLOAT } boucle_number;
boucle_error boucle_network_from_buffer(int32_t city_count, size_t arc_count, const int32_t *from,
                                        const int32_t *to, boucle_number type, const void *lengths,
                                        boucle_cancel_fn *cancel, void *user, boucle_log *log,
                                        boucle_network **network);

/* Says that no length stands for "no arc", so that no tour gets a note for riding one. */
void boucle_network_trust_lengths(boucle_network *network);

typedef enum boucle_direction {
    BOUCLE_AS_GIVEN,  /* undirected if every arc has an equal reverse */
    BOUCLE_DIRECTED,  /* directed even then */
    BOUCLE_UNDIRECTED /* each arc gets its reverse where none is given */
} boucle_direction;

/* Call it after the last arc. Only in an undirected network does a required or forbidden arc count
 * either way round. */
boucle_error boucle_network_set_direction(boucle_network *network, boucle_direction direction);

/* Says that lengths count units of 10^-decimals, for printing. */
boucle_error boucle_network_set_decimals(boucle_network *network, int decimals);

/* Tables and pictures show lengths in this unit: "km", "m" or "mi", or NULL for the input's own.
 * BOUCLE_BAD_ARGUMENT unless the input's lengths are distances in a known unit. */
boucle_error boucle_network_set_unit(boucle_network *network, const char *unit, boucle_log *log);

/* Names every city, for messages and printing. The names must differ. */
boucle_error boucle_network_set_names(boucle_network *network, const char *const *names);

typedef enum boucle_surface {
    BOUCLE_PLANE, /* x to the right, y up */
    BOUCLE_GLOBE  /* x is longitude and y latitude, in degrees */
} boucle_surface;

/* The complete network of up to 200,000 points, measured as those of a file: straight lines in the
 * plane, or great circles in km. `z` is NULL, or a third coordinate off the globe. */
boucle_error boucle_network_from_points(int32_t city_count, boucle_surface surface, const double *x,
                                        const double *y, const double *z, boucle_log *log,
                                        boucle_network **network);

/* Places every city, for pictures. Lengths do not change. */
boucle_error boucle_network_set_places(boucle_network *network, boucle_surface surface,
                                       const double *x, const double *y);

bool boucle_network_has_places(const boucle_network *network);
bool boucle_network_is_on_globe(const boucle_network *network);
int32_t boucle_network_city_count(const boucle_network *network);
/* Negative where lengths are so large that they were rounded to tens, hundreds and so on. */
int boucle_network_decimals(const boucle_network *network);
/* NULL where cities are numbered: the input then calls a city first_number + city. */
const char *boucle_network_city_name(const boucle_network *network, int32_t city);
int32_t boucle_network_first_number(const boucle_network *network);
/* The format of the file that it came from, as "read" names it; or NULL. */
const char *boucle_network_format(const boucle_network *network);

/* The city that the input calls `name`, be that a name or a number. BOUCLE_UNKNOWN_CITY comes
 * with a hint if some name is near. */
boucle_error boucle_network_find_city(const boucle_network *network, const char *name,
                                      boucle_log *log, int32_t *city);

/* Writes a length as the input would ("0.3", "1:45"), in the manner of snprintf. */
#define BOUCLE_LENGTH_SIZE 400 /* always enough */
size_t boucle_network_format_length(const boucle_network *network, int64_t length, char *text,
                                    size_t size);

/* ---- Options --------------------------------------------------------------------------------- */

/* The question, and how long to work on it. By default: the shortest closed tour of all cities,
 * however long the proof takes. Cities are checked against the network when the options are used.
 */
typedef struct boucle_options boucle_options;

boucle_error boucle_options_new(boucle_options **options);
void boucle_options_free(boucle_options *options);

/* BOUCLE_NO_CITY leaves that end free. An end other than the start makes the tour open. */
void boucle_options_set_start(boucle_options *options, int32_t city);
void boucle_options_set_end(boucle_options *options, int32_t city);
/* An open tour does not return to its start. */
void boucle_options_set_open(boucle_options *options, bool open);
boucle_error boucle_options_require_arc(boucle_options *options, int32_t from, int32_t to);
boucle_error boucle_options_forbid_arc(boucle_options *options, int32_t from, int32_t to);
/* Drop a city, or all but some, with their arcs. */
boucle_error boucle_options_skip_city(boucle_options *options, int32_t city);
boucle_error boucle_options_set_only(boucle_options *options, const int32_t *cities, size_t count);
/* Lets the tour pass a city more than once. No length may then be negative, no arc required, and
 * at most 10,000 cities be stops. */
void boucle_options_set_revisit(boucle_options *options, bool revisit);
/* Only these cities, the start and the end must be visited. Implies revisits. */
boucle_error boucle_options_set_stops(boucle_options *options, const int32_t *cities, size_t count);
/* A known answer to start from. It must pass boucle_check. */
boucle_error boucle_options_set_initial(boucle_options *options, const int32_t *cities,
                                        size_t count);

/* Rules. They count from the start or, if a closed tour has none, from its first stop. The start is
 * left at the departure, and has no stay. A rule about a city that is no stop is dropped. With
 * revisits, each stage is a shortest way, and of those the quickest; to pass a stop is no visit. */

/* `earlier` is visited somewhere before `later`. */
boucle_error boucle_options_add_before(boucle_options *options, int32_t earlier, int32_t later);

/* Times are whole numbers of *ticks*, from 0 to BOUCLE_MAX_TIME. */
#define BOUCLE_NO_TIME INT64_MAX
#define BOUCLE_MAX_TIME (INT64_C(1) << 46)

/* A visit begins within one of the city's windows, if it has any; the traveller may wait for that.
 * BOUCLE_NO_TIME never closes. The start's last `closes` bounds the return. */
boucle_error boucle_options_add_window(boucle_options *options, int32_t city, int64_t opens,
                                       int64_t closes);
/* How long a visit lasts. BOUCLE_NO_CITY stands for all that have no stay of their own. */
boucle_error boucle_options_set_stay(boucle_options *options, int32_t city, int64_t stay);
/* By default, when the start first opens, or else 0. */
boucle_error boucle_options_set_depart(boucle_options *options, int64_t time);
/* An arc takes its whole length in `times`, times ticks / per, rounded to the nearest tick. `times`
 * has the same cities and is not copied; NULL is the network itself. By default: NULL, 1 and 1. */
boucle_error boucle_options_set_times(boucle_options *options, const boucle_network *times,
                                      int64_t ticks, int64_t per);
/* How times are printed: a tick is 10^-decimals of a second if `clock`, or else of a bare number.
 */
boucle_error boucle_options_set_tick(boucle_options *options, int decimals, bool clock);

typedef enum boucle_goal { BOUCLE_GOAL_LENGTH, BOUCLE_GOAL_FINISH } boucle_goal;
/* The shortest tour, or the one that ends soonest. With the latter, the gap and the progress
 * callback speak of times, and boucle_result_finish_bound stands in for boucle_result_bound. */
void boucle_options_set_goal(boucle_options *options, boucle_goal goal);

/* Asks for the `count` best distinct tours, which boucle_result_next then leads through; 0 turns
 * that off. In an undirected network, a tour and its reverse are one if both answer the question
 * equally well. Limits hold for the whole call, and the gap for each tour. Saving and proofs are
 * refused. */
boucle_error boucle_options_set_best(boucle_options *options, int32_t count);

/* Limits on each call of boucle_solve; none may be negative. Work is counted in the solver's own
 * steps, so that a stopped run repeats exactly. The gap stops a run once
 * length - bound <= percent / 100 * |length|. */
boucle_error boucle_options_set_time_limit(boucle_options *options, double seconds);
boucle_error boucle_options_set_work_limit(boucle_options *options, int64_t work);
boucle_error boucle_options_set_gap(boucle_options *options, double percent);
void boucle_options_set_cancel(boucle_options *options, boucle_cancel_fn *cancel, void *user);

/* Another seed gives another search, as repeatable as that of the default, 0. */
void boucle_options_set_seed(boucle_options *options, uint64_t seed);

/* How many threads a solve may use, the caller's included; by default 1. Each number gives another
 * search, as repeatable as the first, even if the system refuses some of the threads. Work is then
 * counted along the longest chain of steps, so each thread may spend the work limit. */
#define BOUCLE_MAX_THREADS 1024
boucle_error boucle_options_set_threads(boucle_options *options, int32_t threads);
/* Those that this process may use, from 1 to BOUCLE_MAX_THREADS. */
int32_t boucle_processor_count(void);

/* Keeps counts and times of the search, which BOUCLE_FORM_STATS and the JSON then show. */
void boucle_options_set_stats(boucle_options *options, bool stats);

#define BOUCLE_NO_TOUR INT64_MAX  /* in place of a tour's length */
#define BOUCLE_NO_BOUND INT64_MIN /* in place of a bound */

/* Told the best length and bound so far, about ten times a second. */
typedef void boucle_progress_fn(void *user, double seconds, int64_t length, int64_t bound);
void boucle_options_set_progress(boucle_options *options, boucle_progress_fn *progress, void *user);

/* ---- Solving --------------------------------------------------------------------------------- */

typedef struct boucle_result boucle_result;

/* Finds the shortest tour, and checks it against the network. `options` may be NULL. The same
 * network and options give the same tour, unless the clock or the caller stops the run. The time
 * is exponential at worst. If memory runs out with a tour in hand, the call succeeds and the
 * result says BOUCLE_STOPPED_BY_MEMORY. */
boucle_error boucle_solve(const boucle_network *network, const boucle_options *options,
                          boucle_log *log, boucle_result **result);

/* Is `cities` an answer to the question, and how long is it? The result is BOUCLE_FEASIBLE or
 * BOUCLE_INVALID. A closed tour may begin anywhere, and repeat its first city at the end. With
 * revisits, `cities` is each stop once, or else a whole route. Of the limits, only the cancel
 * callback counts, and gives BOUCLE_CANCELLED. */
boucle_error boucle_check(const boucle_network *network, const boucle_options *options,
                          const int32_t *cities, size_t count, boucle_log *log,
                          boucle_result **result);

void boucle_result_free(boucle_result *result);

typedef enum boucle_status {
    BOUCLE_OPTIMAL,    /* a tour, proved shortest */
    BOUCLE_FEASIBLE,   /* a tour, not proved shortest */
    BOUCLE_INFEASIBLE, /* no tour exists, proved */
    BOUCLE_UNKNOWN,    /* stopped without a tour */
    BOUCLE_INVALID     /* from boucle_check; the result's message says where */
} boucle_status;

/* Why a proof is unfinished. */
typedef enum boucle_stop {
    BOUCLE_NOT_STOPPED,
    BOUCLE_STOPPED_BY_TIME,
    BOUCLE_STOPPED_BY_WORK,
    BOUCLE_STOPPED_BY_GAP,
    BOUCLE_STOPPED_BY_CANCEL,
    BOUCLE_STOPPED_BY_MEMORY,
    BOUCLE_STOPPED_BY_OPEN_PARTS /* from boucle_merge */
} boucle_stop;

/* Why there is no tour, from the most specific reason to the least. */
typedef enum boucle_reason {
    BOUCLE_NO_REASON,
    BOUCLE_DEAD_END,    /* a city with no way in or out, or with only one neighbour */
    BOUCLE_CUT_OFF,     /* a part that cannot be left or entered */
    BOUCLE_BOTTLENECK,  /* k cities that share fewer than k successors or predecessors */
    BOUCLE_FORCED_LOOP, /* unavoidable arcs close a short loop */
    BOUCLE_PARITY,      /* every choice of arcs leaves an even number of loops */
    BOUCLE_SEARCH,      /* every case was ruled out */
    BOUCLE_TOO_LATE,    /* some cities' hours cannot all be met */
    BOUCLE_ORDER        /* the order runs in a circle, or against an end or the arcs */
} boucle_reason;

boucle_status boucle_result_status(const boucle_result *result);
boucle_stop boucle_result_stop(const boucle_result *result);
/* BOUCLE_NO_TOUR without a tour. */
int64_t boucle_result_length(const boucle_result *result);
/* No tour is shorter than this. BOUCLE_NO_BOUND if none is known, or there is no tour. */
int64_t boucle_result_bound(const boucle_result *result);
bool boucle_result_is_closed(const boucle_result *result);
double boucle_result_seconds(const boucle_result *result);

/* With boucle_options_set_best: the result of the next tour, or NULL. It is freed with the first.
 * Ranks count from 1, and are 0 otherwise. BOUCLE_OPTIMAL says that a tour is proved to hold its
 * rank, and the bound is one on that rank. All results tell the stop of the whole call: without
 * one, there are fewer than were asked for only if no more tours exist. */
const boucle_result *boucle_result_next(const boucle_result *result);
int32_t boucle_result_rank(const boucle_result *result);

/* These return NULL and a count of 0 where they do not apply.
 * The tour has each city (each stop) once, and a closed tour's return is implied. Stage i leads on
 * from city i of the tour. With revisits, the route has every city passed, likewise without the
 * return. */
const int32_t *boucle_result_tour(const boucle_result *result, size_t *count);
const int64_t *boucle_result_stages(const boucle_result *result, size_t *count);
const int32_t *boucle_result_route(const boucle_result *result, size_t *count);

/* With hours, the timetable in ticks: when each city of the tour is reached, when its visit begins,
 * and when it is left. For the start, all three are the departure. */
const int64_t *boucle_result_arrivals(const boucle_result *result, size_t *count);
const int64_t *boucle_result_begins(const boucle_result *result, size_t *count);
const int64_t *boucle_result_departures(const boucle_result *result, size_t *count);
/* When the tour is back or, if it is open, when its last stay ends. BOUCLE_NO_TIME without hours or
 * without a tour. */
int64_t boucle_result_finish(const boucle_result *result);
/* With BOUCLE_GOAL_FINISH, no tour ends sooner than this. Otherwise BOUCLE_NO_BOUND. */
int64_t boucle_result_finish_bound(const boucle_result *result);

boucle_reason boucle_result_reason(const boucle_result *result);
const int32_t *boucle_result_reason_cities(const boucle_result *result, size_t *count);
/* The reason, or the fault in a checked tour, in the input's own names; otherwise "". */
const char *boucle_result_message(const boucle_result *result);

/* ---- Solving many networks ------------------------------------------------------------------- */

/* A queue of networks that are solved side by side, each as by boucle_solve, and handed back in
 * their order. Only one thread may use it at a time. */
typedef struct boucle_batch boucle_batch;

/* `threads` is how many networks are solved at once, from 1 to BOUCLE_MAX_THREADS. */
boucle_error boucle_batch_new(int32_t threads, boucle_batch **batch);
/* Cancels what has not been taken. */
void boucle_batch_free(boucle_batch *batch);

/* The three handles are not copied: leave them alone until the result is taken. Networks may share
 * options, but not a log. The time limit counts from now. A full batch is BOUCLE_BAD_ARGUMENT. */
boucle_error boucle_batch_add(boucle_batch *batch, const boucle_network *network,
                              const boucle_options *options, boucle_log *log);
/* It holds enough to keep its threads busy: take a result before adding more. */
bool boucle_batch_is_full(const boucle_batch *batch);

/* Whether the oldest result is ready, after waiting up to `seconds` for it. Its callbacks are
 * called meanwhile. The caller may solve some tiny networks itself or, if the system gives no
 * thread, any, however long that takes. */
bool boucle_batch_wait(boucle_batch *batch, double seconds);
/* Waits for the oldest result, and gives what boucle_solve gave. An empty batch is
 * BOUCLE_BAD_ARGUMENT. */
boucle_error boucle_batch_take(boucle_batch *batch, boucle_result **result);

/* ---- Saved runs ------------------------------------------------------------------------------ */

/* Has boucle_solve write the question, its best tour and its open branches into `folder`, as at
 * most `parts` files part-0001 and so on; a run that ends in a proof leaves none. A folder that
 * cannot be written, or holds parts already, fails the call before it searches. NULL turns saving
 * off. docs/parts.md has the rest. */
#define BOUCLE_MAX_PARTS 9999
boucle_error boucle_options_set_save(boucle_options *options, const char *folder, int32_t parts);

/* Why the call could not write the folder or the proof at its end, which the log's message then
 * tells; or BOUCLE_OK. The result holds all the same, and so does what the folder held before. */
boucle_error boucle_result_save_error(const boucle_result *result);

/* Solves the part at this path, and records the outcome there. Of `options`, which may be NULL, the
 * question and the initial tour do not count: the folder has its own. Workers may run side by side,
 * and then share their tours. The result has the best tour known and no bound, and says
 * BOUCLE_NOT_STOPPED once the part is closed. `network` is set before any callback comes. */
boucle_error boucle_work(const char *part, const boucle_options *options, boucle_log *log,
                         boucle_network **network, boucle_result **result);

/* The result of a saved run, as far as its parts have come. A part that is missing, damaged or
 * foreign gets a note, and counts as open. Of `options`, only the gap counts, and saving, which
 * deals out anew what is still open. */
boucle_error boucle_merge(const char *folder, const boucle_options *options, boucle_log *log,
                          boucle_network **network, boucle_result **result);

/* ---- Proof files ----------------------------------------------------------------------------- */

/* Has boucle_solve write a proof of its answer, or of a stopped run's bound, in the format of
 * docs/proofs.md; gzipped if `path` ends in .gz. An older file is replaced only by a whole one. A
 * path that cannot be written, or more than 3,000 points, fail the call before it searches; a later
 * failure is told by boucle_result_save_error. A note says if the proof shows less than the result,
 * or if there is none. NULL turns proofs off. */
boucle_error boucle_options_set_proof(boucle_options *options, const char *path);

/* What the result's proof file claims: a bound, or BOUCLE_NO_TOUR. BOUCLE_NO_BOUND without one. */
int64_t boucle_result_proved_bound(const boucle_result *result);

/* ---- Reading --------------------------------------------------------------------------------- */

/* One input, which may be gzipped. Make it, settle what its content leaves open, then read. */
typedef struct boucle_reader boucle_reader;

/* Fills `buffer` with 1 to `size` bytes and returns how many; 0 at the end, or -1 on failure. */
typedef ptrdiff_t boucle_read_fn(void *user, void *buffer, size_t size);

boucle_error boucle_reader_new(boucle_read_fn *read, void *user, boucle_reader **reader);
/* Never waits: a named pipe's writer is awaited by reading, which can be cancelled. */
boucle_error boucle_reader_from_path(const char *path, boucle_log *log, boucle_reader **reader);
/* `bytes` is not copied, and must outlive the reader. */
boucle_error boucle_reader_from_memory(const void *bytes, size_t size, boucle_reader **reader);
void boucle_reader_free(boucle_reader *reader);

/* Takes one of the program's reading options, without its dashes: "read", "columns", "missing",
 * "separator", "decimal" and "header" with their values; "directed", "undirected" and
 * "exact-names" with NULL. docs/formats.md describes them. Two more serve boucle_read_hours:
 * "with-hours" (NULL) drops the note on unused hours, and "times", set after any "columns", reads a
 * table's lengths from the column that it names. "sheet" chooses in a workbook; "role", set before
 * it, says which of the program's options this file stands for, such as "hours". */
boucle_error boucle_reader_set(boucle_reader *reader, const char *option, const char *value,
                               boucle_log *log);
/* A cancelled read fails with BOUCLE_CANCELLED. */
void boucle_reader_set_cancel(boucle_reader *reader, boucle_cancel_fn *cancel, void *user);

/* Reads the next network, or gives NULL after the last. Only contest files hold several; they are
 * read one at a time, without waiting for input beyond the case. */
boucle_error boucle_read_network(boucle_reader *reader, boucle_log *log, boucle_network **network);

/* The input's format as "read" names it, and how many networks it announces. NULL and 0 before
 * the first boucle_read_network. */
const char *boucle_reader_format(const boucle_reader *reader);
int64_t boucle_reader_case_count(const boucle_reader *reader);

/* Reads a tour (TSPLIB, boucle's JSON or CSV, or a plain list), or a list of one city a line.
 * Release `cities` with boucle_cities_free. */
boucle_error boucle_read_tour(boucle_reader *reader, const boucle_network *network, boucle_log *log,
                              size_t *count, int32_t **cities);
boucle_error boucle_read_cities(boucle_reader *reader, const boucle_network *network,
                                boucle_log *log, size_t *count, int32_t **cities);
/* Reads a list of cities, or else a file of places. Each place is moved to the nearest city that
 * can be reached and left, which takes its name and is still found by its old one. */
boucle_error boucle_read_stops(boucle_reader *reader, boucle_network *network, boucle_log *log,
                               size_t *count, int32_t **cities);
void boucle_cities_free(int32_t *cities);

/* Reads pairs of cities, one a line, and adds each as by boucle_options_add_before. */
boucle_error boucle_read_order(boucle_reader *reader, const boucle_network *network,
                               boucle_options *options, boucle_log *log);

/* The program's options of these names, as people write them; NULL where not given. */
typedef struct boucle_timing {
    const char *depart, *stay, *speed, *time_unit;
    boucle_network *times; /* is renumbered to the network's cities, and must outlive the options */
} boucle_timing;

/* Reads a table of hours and stays, as docs/rules.md describes it, and sets the options' windows,
 * stays, departure, times and tick. Call it once, after the start and the skipped cities are set.
 * `reader` and `given` may each be NULL. After an error, the options are fit only to be freed. */
boucle_error boucle_read_hours(boucle_reader *reader, const boucle_network *network,
                               const boucle_timing *given, boucle_options *options,
                               boucle_log *log);

/* Reads a proof. Does it hold, and is it about this network and this question? The result has the
 * claim as its status, length and bound, but no tour; or it is BOUCLE_INVALID, and its message says
 * where. It is written as JSON, or else as one line. Of the limits, only the cancel callback
 * counts, and gives BOUCLE_CANCELLED. */
boucle_error boucle_verify(const boucle_network *network, const boucle_options *options,
                           boucle_reader *proof, boucle_log *log, boucle_result **result);

/* Reads coordinates for the network's cities: a table of points, or a DIMACS .co file. */
boucle_error boucle_read_places(boucle_reader *reader, boucle_network *network, boucle_log *log);

/* ---- Writing --------------------------------------------------------------------------------- */

/* Takes all `size` bytes, or returns false, which ends the writing with BOUCLE_WRITE_FAILED. */
typedef bool boucle_write_fn(void *user, const void *bytes, size_t size);

typedef enum boucle_form {
    BOUCLE_FORM_LENGTH,
    BOUCLE_FORM_TEXT,
    BOUCLE_FORM_JSON,
    BOUCLE_FORM_CSV,
    BOUCLE_FORM_TSPLIB,
    BOUCLE_FORM_SVG,
    BOUCLE_FORM_GEOJSON,
    BOUCLE_FORM_STATUS, /* the first line of the text */
    BOUCLE_FORM_STATS,  /* as text; nothing without boucle_options_set_stats */
    BOUCLE_FORM_GPX,
    BOUCLE_FORM_KML,
    BOUCLE_FORM_HTML,
    BOUCLE_FORM_SOL /* Concorde's */
} boucle_form;

/* Writes a result of boucle_solve or boucle_check on `network`. JSON includes the log's notes.
 * Without a tour, the forms CSV, TSPLIB, GPX, KML and SOL write nothing. GeoJSON needs places, and
 * GPX and KML need them on the globe. */
boucle_error boucle_write_result(const boucle_network *network, const boucle_result *result,
                                 boucle_form form, boucle_write_fn *write, void *user,
                                 boucle_log *log);

/* Describes the network (format, cities, arcs, degrees, switches) as text or JSON. */
boucle_error boucle_write_info(const boucle_network *network, boucle_form form,
                               boucle_write_fn *write, void *user, boucle_log *log);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
