/* Lengths that may have been meant as "no arc", in a network that is a list or a matrix. */
#pragma once

#include "base/spelling.h"
#include "network/described.h"

/* Records a repeated largest length that stands out, and 0 if asked, so that a tour which rides one
 * gets a note. BOUCLE_CANCELLED if the run ends first. */
boucle_error find_suspects(boucle_network *net, bool zeros_too, run *r);

/* The same for a caller's arrays, with notes for what a file would be refused for: a triangle of
 * zeros, and -1 as the only negative length. */
boucle_error guard_arrays(boucle_network *net, run *r, boucle_log *log);

/* How this caller says that a length means "no arc" and, with `or_none`, that it does not. */
spelled_text no_arc_advice(const boucle_network *net, const boucle_log *log, const char *length,
                           bool or_none);
#define NO_ARC_ADVICE(...) (no_arc_advice(__VA_ARGS__).text)
