/* The searches that take turns with the arc model, by counted work: local search, sweeps and clause
 * learning. */
#pragma once

#include "cut/arcs/core.h"
#include "run/team.h"
#include "search/clauses.h"
#include "search/improve.h"
#include "search/sweep.h"

typedef struct side_searches {
    task beside; /* with threads, local search has this run; otherwise its tour is NULL */
    int64_t helping, forked_at, lp_work; /* of its next job, of the run then, and of the last LP */

    core *core;
    improver *improver;
    clause_search *clauses; /* NULL in a replica */
    sweeper sweeper;
    int64_t tour_work; /* spent on local search */
    int64_t first_work;
} side_searches;

/* Looks for a first tour; the core needs only its network and run. Free them after an error too. */
boucle_error side_searches_start(side_searches *s, core *c);
/* For a replica of the core: local search alone. False means no memory. */
bool side_searches_replicate(side_searches *s, core *c);
void side_searches_free(side_searches *s);

/* Gives each the work that is due to it. The LP's point guides the local search. */
boucle_error side_searches_take_turns(side_searches *s, const lp_point *point);
boucle_error give_clauses_a_turn(side_searches *s);

/* If the run has a thread to spare, local search goes on there until the next rest or turn. */
void improve_beside_lp(side_searches *s);
boucle_error side_searches_rest(side_searches *s);
