/* KML, bare or zipped as KMZ: the points of its placemarks, in whatever folders. */
#pragma once

#include "read/table/grid.h"

bool looks_like_kml(span start);
boucle_error unpack_kml(boucle_reader *r, grid *g);
