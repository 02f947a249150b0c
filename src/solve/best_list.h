/* The best distinct tours of a posed network that are known so far, by rising value. A tour's value
 * is its length or, if that is the goal, its finish. */
#pragma once

#include "network/rows.h"
#include "network/rules.h"

typedef struct listed_tour {
    int64_t value;
    int32_t *order; /* from the same city as all others */
    uint64_t hash;  /* the same backwards */
    bool varied;    /* its neighbours were tried */
} listed_tour;

typedef struct best_list {
    const network *g;   /* indexed */
    const rules *rules; /* or NULL */
    bool symmetric;     /* each tour is as good backwards */
    bool one_per_pair;  /* a tour and its reverse are one, if their values are equal */
    size_t wanted;

    listed_tour *tours;
    size_t count, capacity;
    int64_t varying; /* the work that list_variants has had */
} best_list;

/* Only a value below this gets into the list. */
static inline int64_t list_cutoff(const best_list *l)
{
    return l->count < l->wanted ? NO_TOUR : l->tours[l->count - 1].value;
}

/* Copies the tour, unless it is listed or too long. It goes behind its equals. */
boucle_error list_tour(best_list *l, const int32_t *order, int64_t value, run *r);

/* Lists what small changes make of the listed tours, and of those in turn, for an early cutoff.
 * After a head start it takes at most half of the run's work, so that proofs keep coming. */
boucle_error list_variants(best_list *l, run *r);

void best_list_free(best_list *l);

static inline void successors_of(const int32_t *order, int32_t count, int32_t *next)
{
    for (int32_t i = 0; i < count; i++) next[order[i]] = order[i + 1 < count ? i + 1 : 0];
}
