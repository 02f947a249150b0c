/* The network and the question, as the file `question` of a saved run holds them. */
#pragma once

#include "question/options.h"
#include "saved/record.h"

/* Reading fills a new network and new options. Writing changes nothing. */
void record_network(record *r, boucle_network *net);
void record_question(record *r, boucle_options *o, int32_t city_count);

void record_cities(record *r, const char *key, city_list *list, int32_t city_count);
