/* The options, checked against a network: which cities to visit, and on which arcs. */
#pragma once

#include "base/log.h"
#include "network/rows.h"
#include "question/options.h"

/* A stop is a city that must be visited: without --stops, any that is not dropped. */
enum { PASSABLE = -1, DROPPED = -2 };

/* Set where required arcs leave no room for another. */
enum { EXIT_TAKEN = 1, ENTRANCE_TAKEN = 2 };

typedef struct question {
    const boucle_network *net;
    const boucle_options *options;
    boucle_log *log;
    int32_t start, end; /* or NO_CITY, as a closed tour's end always is */
    bool closed, revisit;
    bool plain; /* a closed tour of all cities, on any arcs, without rules */

    /* The rest is set by question_prepare, which a plain question can do without. */
    indexed_network arcs; /* the input's */
    bool undirected;
    int32_t stop_count;
    int32_t *stops;                      /* [stop_count], ascending */
    int32_t *stop_of;                    /* of each city: into stops, or PASSABLE or DROPPED */
    indexed_network required, forbidden; /* rows; with their reverses, if undirected */
    uint8_t *taken;                      /* of each city */

    bool ordered;      /* some pair of the order binds */
    bool timed_search; /* time decides which tour is best; otherwise hours only make a timetable */
    /* With hours: */
    indexed_network times; /* unless the lengths are the times */
    int64_t *stay;         /* of each city */
    int64_t depart;
} question;

#define BAD_OPTION(q, ...) log_fail((q)->log, BOUCLE_BAD_ARGUMENT, 0, __VA_ARGS__)

/* O(1). */
question question_of(const boucle_network *net, const boucle_options *options, boucle_log *log);

/* Refuses, with a message, options that contradict each other or the network. BOUCLE_CANCELLED if
 * the run ended first. Free the question after an error too. */
boucle_error question_prepare(question *q, run *r);
void question_free(question *q);

/* Refuses a number that is no city of the network. */
boucle_error check_city(const question *q, const char *option, int32_t city);

/* Whether the search must heed rules. */
static inline bool is_ruled(const question *q)
{
    return q->ordered || q->timed_search;
}

static inline bool is_required(const question *q, int32_t from, int32_t to)
{
    return q->required.view.arc_count && find_arc(&q->required.view, from, to);
}

static inline bool is_forbidden(const question *q, int32_t from, int32_t to)
{
    return q->forbidden.view.arc_count && find_arc(&q->forbidden.view, from, to);
}

/* What messages call the source of the required arcs, and of the revisits. */
const char *requirer(const question *q);
const char *revisit_option(const question *q);

/* Whether a tour, its ends aside, is as good backwards. */
bool keeps_symmetry(const question *q);

/* What keeps the tour off an arc. */
enum { BY_DROPPING = 1, BY_FORBIDDING = 2, BY_REQUIRING = 4, BY_START = 8, BY_END = 16 };

static inline unsigned arc_bars(const question *q, int32_t from, int32_t to)
{
    if (q->stop_of[from] == DROPPED || q->stop_of[to] == DROPPED) return BY_DROPPING;
    if (is_forbidden(q, from, to)) return BY_FORBIDDING;
    if (((q->taken[from] & EXIT_TAKEN) || (q->taken[to] & ENTRANCE_TAKEN)) &&
        !is_required(q, from, to))
        return BY_REQUIRING;
    if (q->closed || q->revisit) return 0;
    return to == q->start ? BY_START : from == q->end ? BY_END : 0;
}

static inline bool has_free_end(const question *q)
{
    return !q->closed && (q->start == NO_CITY || q->end == NO_CITY);
}

/* Whether a stop can be the first or the last of an open tour. */
bool may_start(const question *q, int32_t city);
bool may_end(const question *q, int32_t city);

/* The rows of the input's arcs that nothing bars but `ignored`. Free them after an error too. */
boucle_error usable_arcs(const question *q, unsigned ignored, run *r, network *rows);
