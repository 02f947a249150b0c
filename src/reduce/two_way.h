/* From a network with at most two arcs out of and into each city to its switches, and back. */
#pragma once

#include "reduce/switches.h"
#include "run/run.h"

typedef enum two_way_kind {
    NOT_TWO_WAY,
    TWO_WAY_NO_COVER,    /* no choice of arcs leaves and enters each city once */
    TWO_WAY_FORCED_LOOP, /* the forced arcs close a loop short of a tour */
    TWO_WAY_SWITCHES     /* if there is no switch, the forced arcs are the one tour */
} two_way_kind;

typedef struct two_way {
    two_way_kind kind; /* the rest is set for the last two kinds, all but switches.next for one */
    switches switches;
    int32_t city_count;
    int32_t *cover;   /* [city_count]: each city's successor with every switch kept */
    int32_t *city_of; /* [exit_count] */
} two_way;

/* For a network of any form and two or more cities. BOUCLE_CANCELLED if the run ended first.
 * O(cities + arcs), and a network of higher degree is turned down sooner. */
boucle_error two_way_from_network(const network *g, run *r, arena *memory, two_way *found);

/* A view of KEEP or FLIP for every switch, within one of the network's successors. Its tour is NULL
 * without memory. */
tour_view view_of_switches(const two_way *w, arena *memory);
