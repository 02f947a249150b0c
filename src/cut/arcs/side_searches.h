/* The searches that take turns with the arc model, by counted work: local search, sweeps and clause
 * learning. Under rules there is only the local search that they bring. */
#pragma once

#include "cut/arcs/core.h"
#include "run/team.h"
#include "search/clauses.h"
#include "search/improve.h"
#include "search/sweep.h"

typedef struct side_searches {
    task beside;       /* with threads, local search has this run; otherwise its tour is NULL */
    int64_t helping;   /* for its next job */
    int64_t guided_at; /* in tour_work */

    core *core;
    improver *improver;
    clause_search *clauses; /* NULL in a replica */
    sweeper sweeper;
    int64_t tour_work; /* spent on local search */
    int64_t first_work;
    int64_t ruled_turns;
} side_searches;

/* Looks for a first tour; the core needs only its network and run. Free them after an error too. */
boucle_error side_searches_start(side_searches *s, core *c);
/* For a replica of the core: local search alone. False means no memory. */
bool side_searches_replicate(side_searches *s, core *c);
void side_searches_free(side_searches *s);

/* Gives each the work that is due to it. The LP's point guides the local search. */
boucle_error side_searches_take_turns(side_searches *s, const lp_point *point);
boucle_error give_clauses_a_turn(side_searches *s);

/* Around each separation. If the run has a thread to spare, local search has that during the next
 * solve of the LP and, while it is short of its share, during the separation too. */
boucle_error side_searches_before_cuts(side_searches *s);
void side_searches_after_cuts(side_searches *s);
