/* The attributes that a GraphML file declares, and which of them are lengths and coordinates. */
#pragma once

#include "base/arena.h"
#include "network/names.h"
#include "read/unpack/xml.h"

typedef enum key_use {
    USE_NONE,
    USE_LENGTH,
    USE_X,
    USE_Y,
    USE_LONGITUDE,
    USE_LATITUDE,
    USE_SYSTEM, /* of coordinates */
    USE_COUNT
} key_use;

typedef struct graph_key {
    span name, preset; /* the latter is the default value, or empty */
    bool of_edges, of_nodes, is_numeric;
    key_use use;
} graph_key;

typedef struct graph_keys {
    name_table *ids;
    graph_key *all; /* one for each id */
    size_t count, capacity;
    arena texts;
    span length; /* the name of the chosen attribute; empty if there is none */
} graph_keys;

void keys_free(graph_keys *k);
boucle_error keys_add(graph_keys *k, boucle_reader *r, const xml_element *e);
/* Of the last key. */
boucle_error keys_set_default(graph_keys *k, span text);

/* Once all are known. Several keys may share a name: networkx writes one for each type. */
boucle_error keys_choose_length(graph_keys *k, boucle_reader *r);
