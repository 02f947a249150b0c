/* GPX: its waypoints, or else the points of its routes, or else those of its tracks. */
#pragma once

#include "read/table/grid.h"

bool looks_like_gpx(span start);
boucle_error unpack_gpx(boucle_reader *r, grid *g);
