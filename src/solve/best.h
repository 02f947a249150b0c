/* The K best tours, by Lawler's partition of the posed network. */
#pragma once

#include "boucle.h"

/* boucle_solve, for options that ask for the best K. */
boucle_error find_best(const boucle_network *net, const boucle_options *options, boucle_log *log,
                       boucle_result **result);
