/* The shapes in which JSON holds a table. Each function says whether the value has its shape, and
 * if so writes the rows or an error. */
#pragma once

#include "read/unpack/json/sheet.h"

bool put_geojson(sheet *s, json_object *value);

/* A routing service's reply, or any object with square matrices in it. */
bool put_matrices(sheet *s, json_object *value);

/* The list of `count` names among an object's members, or NULL. */
json_object *names_among(json_object *object, size_t count);
/* Keeps the coordinates of a graph's "nodes", for the cities that their ids name. */
void take_node_places(sheet *s, json_object *graph);
