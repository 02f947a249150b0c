/* GraphML, as networkx and OSMnx write it. */
#pragma once

#include "read/table/grid.h"

bool looks_like_graphml(span start);
/* A table of arcs could hold neither the places nor a node without edges. */
boucle_error read_graphml(boucle_reader *r, boucle_network *net);
/* Only the nodes that have places. */
boucle_error unpack_graphml(boucle_reader *r, grid *g);
