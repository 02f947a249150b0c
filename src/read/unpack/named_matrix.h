/* A count, that many names with a line each, and the rows of their matrix. */
#pragma once

#include "read/table/grid.h"

bool looks_like_named_matrix(span start);
boucle_error unpack_named_matrix(boucle_reader *r, grid *g);
