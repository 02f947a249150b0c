/* A TSPLIB file being read, and the lines "KEYWORD: value" that say how to read its sections. */
#pragma once

#include "read/geometry.h"
#include "read/lengths.h"
#include "read/tsplib_scan.h"

typedef struct weight_type {
    char name[8];
    metric metric;
    int dimensions;
} weight_type;

/* The entries that each row gives. A triangle by columns is the other triangle by rows. */
typedef struct layout {
    char name[16];
    bool before, diagonal, after;
} layout;

typedef struct tsplib {
    tsplib_scan scan;
    boucle_reader *r;
    boucle_network *net;
    int32_t n; /* 0 before DIMENSION */
    bool symmetric, asymmetric, hamiltonian, explicit_weights, adjacency_lists;
    bool unnumbered;                /* the coordinates come without their cities' numbers */
    bool vehicles;                  /* a CVRP, of which only the cities count */
    const weight_type *weight_type; /* NULL unless lengths come from coordinates */
    const layout *layout;

    bool has_weights, has_edges;
    length_list weights;           /* without the diagonal */
    coordinates *points, *display; /* [n] or NULL */
    network edges;
    size_t fixed_capacity, order_capacity, note_count;
    unsigned headings_seen; /* a bit for each */
} tsplib;

boucle_error read_heading(tsplib *t, span keyword, span value);

#define GIVEN_AGAIN "overrules an earlier one"

/* Notes that the current line, or one that it overrules, has no bearing on the answer. `why` ends
 * the sentence. */
boucle_error note_ignored(tsplib *t, span keyword, const char *why);
