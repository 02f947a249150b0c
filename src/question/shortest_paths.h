/* The shortest paths between all stops: with revisits, each stage of a tour is one of them. */
#pragma once

#include "question/question.h"

enum { MOST_STOPS_TO_REVISIT = 10000 }; /* their pairs reach BOUCLE_MAX_ARCS */

typedef struct waypoint {
    int32_t city, before;
} waypoint;

/* The paths from one stop form a tree. Its nodes are the stops, by their own numbers, and the
 * other cities on the way, numbered on from there through `waypoints`. */
typedef struct shortest_paths {
    network distances; /* a matrix over the stops */
    int32_t *before;   /* [from * stop_count + to]: the node before stop `to` */
    int64_t *times;    /* likewise, with hours: of equally short paths the quickest is kept */
    waypoint *waypoints;
    size_t waypoint_count, waypoint_capacity;
} shortest_paths; /* starts as {0} */

/* One run of Dijkstra's method from each stop, unless the paths are there already. Refuses, with a
 * message, what is past a limit. BOUCLE_CANCELLED if the run ended first. */
boucle_error find_shortest_paths(const question *q, run *r, shortest_paths *paths);
void shortest_paths_free(shortest_paths *paths);

/* Whether the stops can be put in an order that answers the question. */
bool stops_are_connected(const question *q, const shortest_paths *paths, run *r);

/* How many arcs the path between two stops has. With `end`, it also writes the path's cities,
 * without the last, just before that address. */
size_t trace_path(const question *q, const shortest_paths *paths, int32_t from, int32_t to,
                  int32_t *end);
