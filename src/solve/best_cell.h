/* A cell of Lawler's partition: the tours that begin with a given path, and avoid some arcs. In a
 * symmetric network it speaks of edges, so that it holds each tour with its reverse. */
#pragma once

#include "solve/best_list.h"

typedef struct cell {
    const int32_t *order; /* a tour of the parent, which this cell leaves after `fixed` cities */
    int32_t fixed;
    int32_t parent; /* into the same array, or -1. Its barred arcs stay barred. */
    bool bounded;   /* cell_bound was tried */
} cell;

/* Scratch that all cells share, and the cell in hand as a network. Its cities are the path's first,
 * those off the path and then, if it is symmetric, the path's last and a link between the two. With
 * rules, which count every city, the path is kept whole. */
typedef struct cell_solver {
    const best_list *list;
    const cell *cell;
    int32_t count;
    int32_t *city_of, *index_of; /* to the posed network, and back or NO_CITY */
    int32_t *place;              /* of each posed city in the cell's order */
    int32_t tip, link;           /* the index that the path ends at; and NO_CITY without a link */
    int64_t path_length;         /* which the cell's network leaves out */
    bool *barred_from_tip, *barred_from_first; /* of each posed city */
    int32_t *next;

    /* For cell_bound; `scaled` is NULL where that does not apply. */
    int64_t *scaled, *penalty, *nearest;
    int32_t *degree, *waiting, *via;
} cell_solver;

/* False if memory->failed. */
bool cell_solver_new(const best_list *list, arena *memory, cell_solver *s);
void enter_cell(cell_solver *s, const cell *cells, int32_t index);

/* A quick bound on the cell in hand, or NO_BOUND. */
int64_t cell_bound(cell_solver *s, run *r);

/* The best tour of the cell in hand below the list's cutoff: its value or NO_TOUR, and its order,
 * which begins with the path. It is proved only if there is no error and the run is not over. */
boucle_error solve_cell(cell_solver *s, run *r, int32_t *order, int64_t *value);
