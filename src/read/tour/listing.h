/* Cities of a network, as a file lists them. */
#pragma once

#include "read/reader.h"

typedef struct listing {
    boucle_reader *reader;
    const boucle_network *net;
    int32_t *cities;
    size_t count, capacity;
} listing;

boucle_error list_city(listing *l, int32_t city);
/* Refuses an unknown name, with a hint. */
boucle_error list_name(listing *l, span name, int64_t line);

/* One city a line. With `may_share_lines`, a line that is no city may hold several. */
boucle_error read_plain_list(listing *l, bool may_share_lines);

boucle_error read_tsplib_tour(listing *l);
/* Lists nothing, and leaves the input unread, unless it is one. */
boucle_error read_sol_tour(listing *l, bool *is_sol);
boucle_error read_json_tour(listing *l);
boucle_error read_map_tour(listing *l);

bool looks_like_csv_tour(span first_line);
boucle_error read_csv_tour(listing *l, span first_line);
