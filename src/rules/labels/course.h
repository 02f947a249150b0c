/* A tour under rules, laid out as a path: node 0 leaves the origin, node `last` returns to it, and
 * each other city is a node between them. Its arcs and hours are only those that a tour shorter
 * than the cutoff may still use. Memory is quadratic. */
#pragma once

#include "network/network.h"
#include "network/rules.h"
#include "rules/labels/node_set.h"
#include "run/run.h"

typedef struct course {
    int32_t size, last, words; /* nodes; size - 1; words in a set of nodes */
    int32_t *city;             /* of each node. Nodes are numbered by rising deadline. */
    int32_t *node_of;          /* each city; `last` for the origin */
    bool reversed;             /* it runs against the arcs, and its clock runs backward */
    bool timed;                /* otherwise each arc takes one tick and nobody waits */
    bool by_finish;            /* a path's length is then `depart` plus its time */
    int64_t depart, span;      /* the course's own times run from 0 to `span` */

    /* [from * size + to]. A time of span + 1 stands for any longer one. */
    int64_t *length, *time;
    int64_t *quickest; /* no path takes less time; only if timed */

    int64_t *earliest, *latest; /* when a visit may begin */
    int32_t *first_window;
    window *windows;

    /* A set for each node: see set_of. */
    uint64_t *heads;          /* of its arcs */
    uint64_t *before, *after; /* nodes that must be visited sooner, and later */
    uint64_t *partners;       /* its required neighbours, with `last` for the origin */
    arena memory;
} course;

/* For an indexed network of two cities or more. Free `memory` even after an error. */
boucle_error course_lay_out(const network *g, const rules *x, bool reversed, run *r, course *c);

/* Derives order, narrows hours and drops arcs. It may show that the search is complete. */
void course_tighten(course *c, run *r);

/* Takes over what is known of the same course in the other direction. */
void course_mirror(course *c, const course *other, run *r);

static inline int32_t mirrored_node(const course *c, const course *other, int32_t its_node)
{
    return its_node == c->last ? 0 : c->node_of[other->city[its_node]];
}

static inline uint64_t *set_of(const course *c, uint64_t *sets, int32_t node)
{
    return sets + (size_t)node * (size_t)c->words;
}

static inline size_t pair_at(const course *c, int32_t from, int32_t to)
{
    return (size_t)from * (size_t)c->size + (size_t)to;
}

static inline bool course_has_arc(const course *c, int32_t from, int32_t to)
{
    return set_has(set_of(c, c->heads, from), to);
}

/* When a visit begins after an arrival: past latest[node] if it cannot. */
static inline int64_t course_begins(const course *c, int32_t node, int64_t arrival)
{
    if (arrival <= c->earliest[node]) return c->timed ? c->earliest[node] : arrival;
    for (int32_t i = c->first_window[node]; i < c->first_window[node + 1]; i++)
        if (arrival <= c->windows[i].closes)
            return arrival > c->windows[i].opens ? arrival : c->windows[i].opens;
    return c->span + 1;
}
