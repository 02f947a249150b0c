/* The pieces of JSON that results, GeoJSON and descriptions share. */
#pragma once

#include "write/forms.h"

/* A comma, the key and a colon. */
void put_json_key(output *out, const char *key);
void put_json_city(output *out, const boucle_network *net, int32_t city);
/* Always a number: a duration counts in the unit of its last field. */
void put_json_length(output *out, const boucle_network *net, int64_t length);
/* The first keys of an object: `case`, `status`, `stopped`, `length` and `bound`. */
void put_json_outcome(output *out, const report *r);
/* The key `notes`, if there are any. */
void put_json_notes(output *out, const boucle_log *log);
void put_json_stats(output *out, const report *r);
