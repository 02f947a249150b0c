/* Rows of values in brackets, as JSON, Python, NumPy, C, MATLAB and R write them. */
#pragma once

#include "read/table/grid.h"
#include "read/unpack/json/tokens.h"

boucle_error unpack_lists(boucle_reader *r, literal found, grid *g);

/* A matrix as R prints it, under [,1] [,2] and so on, or as MATLAB does. */
bool looks_printed(scanner s);
boucle_error unpack_printed(boucle_reader *r, scanner s, grid *g);
