/* Answers found the slow, plain way, with none of the library's logic. */
#pragma once

#include "network/network.h"

/* The lengths of a network of any form as a matrix, with NO_ARC. Release it with free(). */
int64_t *lengths_as_matrix(const network *g);

/* The length of the shortest tour, or BOUCLE_NO_TOUR. For up to about 14 cities, or about 40 with
 * two arcs each. */
int64_t brute_force(const network *g);

/* Fails the test unless `next` is a tour of that length; with BOUCLE_NO_TOUR, unless it is unset.
 */
void assert_tour(const network *g, const int32_t *next, int64_t length);
