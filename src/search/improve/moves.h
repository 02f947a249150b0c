/* Sequential moves of two or three arcs, the links of a Lin-Kernighan chain.
 *
 * The arc between `anchor` and `end`, its neighbour in the direction `way`, is taken out. `end` is
 * joined to a candidate `target`, which lets go of a neighbour, `freed`. That may be joined in turn
 * to a second target, which lets go of the new end; and the new end comes beside the anchor. The
 * only such move that turns no stretch round swaps two of them. */
#pragma once

#include "base/random.h"
#include "search/improve/candidates.h"

typedef struct move {
    int32_t target, freed;
    int32_t second_target; /* NO_CITY in a move of two arcs, where `freed` is the new end */
    int32_t new_end;
    int128 gain; /* of the chain so far, with the arc at the anchor left open */
} move;

typedef struct chain {
    const candidates *c;
    const ring *tour;
    int32_t anchor, end;
    direction way;
    bool may_turn;         /* moves may turn stretches round, whose arcs then count as before */
    int128 gain;           /* as in a move */
    int128 wanted;         /* a move ends the chain if, closed, it gains more than this */
    const int32_t *joined; /* [city]: a neighbour that it may not let go of, or NO_CITY */

    /* If not NULL, moves are judged by chance and by this number at their new end, not by gain. */
    const int32_t *distance;
    rng *random;

    move best;
    int128 best_score;
    int64_t work;
} chain;

typedef enum move_outcome { NO_MOVE, MOVE_GOES_ON, MOVE_ENDS_CHAIN } move_outcome;

/* Puts into `best` the first move that ends the chain, or else the best one to go on with. */
move_outcome find_move(chain *h);

typedef struct stretch {
    int32_t first, last; /* forward */
} stretch;

enum { MOST_FLIPS_IN_MOVE = 3 };

/* The flips that make the move `best`, in order. Returns how many. */
int32_t flips_of_move(const chain *h, stretch *flips);
