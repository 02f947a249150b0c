/* The cities that a table names. */
#pragma once

#include "network/names.h"
#include "read/table/grid.h"

typedef struct city_names {
    boucle_reader *reader;
    const grid *grid;
    name_table *all;
    uint8_t *paddings; /* [padding_count]: the spaces around each city's first spelling */
    size_t padding_count, padding_capacity;
    bool any_padding, noted_spelling, noted_spaces;
} city_names;

/* Free them even if this fails. */
boucle_error city_names_start(city_names *c, boucle_reader *r, const grid *g);
void city_names_free(city_names *c);

/* The city that a cell names, which may be a new one. `name` is all or part of the raw cell. */
boucle_error city_names_add(city_names *c, span name, size_t row, int32_t *city);

/* Hands the names and their count to the network, and notes those that are nearly the same. */
boucle_error city_names_finish(city_names *c, boucle_network *net);

name_matching matching_of(const boucle_reader *r);
