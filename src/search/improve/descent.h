/* Local search on one tour: chains of moves down to a local optimum, and kicks out of it. */
#pragma once

#include "search/improve/moves.h"

enum { DEEPEST_CHAIN = 15 };

typedef struct descent {
    const candidates *c;
    run *r;
    rng random;
    ring tour;
    int128 length;   /* with GAP_LENGTH for each gap */
    int32_t deepest; /* moves in a chain: at most DEEPEST_CHAIN */

    int32_t *queue; /* cities from which a chain is still to be tried: a circular buffer */
    int32_t queue_start, queue_count;
    bool *queued;
    int32_t *joined; /* as in a chain; all NO_CITY between chains */

    stretch *journal; /* flips that may be undone */
    int32_t journal_count;
} descent;

/* Check the arena afterwards. */
void descent_init(descent *d, arena *memory, const candidates *c, run *r);

/* Takes up an order of the cities, with none of them queued. */
void descent_set(descent *d, const int32_t *order);
void descent_get(const descent *d, int32_t *order);

/* Works out the length afresh. */
void descent_measure(descent *d);
void descent_queue(descent *d, int32_t city);

/* Tries chains from the queued cities, and from all that they touch, until none gains. */
void descend(descent *d);

/* Reorders three stretches near a city and descends. Undoes it all if the tour got longer by more
 * than `slack`. Needs at least four cities. */
void kick(descent *d, int32_t city, int128 slack);

/* Opens a chain at the arc on one side of `anchor`. */
chain start_chain(descent *d, int32_t anchor, direction way);

/* Makes the chain's best move for good, and queues the cities that it touches. */
void commit_move(descent *d, chain *h);

static inline bool has_gaps(int128 length)
{
    return length > GAP_LENGTH / 2;
}
