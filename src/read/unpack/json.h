/* JSON and GeoJSON, and literals pasted from programs. */
#pragma once

#include "read/table/grid.h"

bool looks_like_json(span start);
boucle_error unpack_json(boucle_reader *r, grid *g);
