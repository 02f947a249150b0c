/* The open branches of a search, in terms that outlast it: a tree of restrictions on the network of
 * the outermost view. A tour that is shorter than the cutoff need only be looked for at the forks
 * that are open.
 *
 * A run with a frontier is complete once it has searched those. It may search more, and so may
 * ignore any restriction, but it may not drop a tour for an equal one that lies elsewhere. */
#pragma once

#include "base/words.h"
#include "boucle.h"

enum { ANY_NUMBER = INT32_MAX };

/* A tour rides an arc, or leaves a set of cities, from `least` to `most` times. */
typedef struct decision {
    bool on_set;
    int32_t least, most;
    int32_t count;
    const int32_t *cities; /* the arc's tail and head, or the set in rising order */
} decision;

typedef struct fork_node {
    int32_t parent;         /* an earlier fork */
    int32_t child, sibling; /* the newest, and the next older one; or 0 */
    bool open;              /* and so are all below it, whatever they say */
    int64_t bound;          /* if open */
    decision decision;      /* owns its cities; the root has none */
} fork_node;

struct run;

typedef struct frontier {
    fork_node *forks; /* the root first */
    size_t count, capacity;
    word_list warm; /* cuts and a basis, which only the same release can use */

    /* Twins and free ends are searched on networks of their own, whose branches cannot be kept. */
    bool stopped_aside; /* the run ended there */
    bool no_asides;     /* the run is to do without */

    /* Or NULL. Called between nodes, on the calling thread. It may lower the cutoff. */
    void (*exchange)(void *user, struct run *r);
    void *user;
} frontier;

/* With an open root. False means no memory; free it anyway. */
bool frontier_start(frontier *f);
void frontier_free(frontier *f);

static inline bool has_branches(const frontier *f)
{
    return f && !f->forks[0].open;
}

/* The child of `parent` with a copy of this decision, made closed if there was none. Gives 0
 * without memory. */
int32_t frontier_branch(frontier *f, int32_t parent, decision made);

/* Opens in `into` the fork that has the same path as one of `from`. False means no memory. */
bool frontier_graft(frontier *into, const frontier *from, int32_t leaf);

/* Takes in what a run has proved: closes the forks that cannot beat the cutoff or lie below an open
 * one, and raises the bounds of the others. */
void frontier_settle(frontier *f, int64_t bound, int64_t cutoff);

/* The least of the open forks, or BOUCLE_NO_TOUR. */
int64_t frontier_bound(const frontier *f);
