/* From the options and the files that they name to what the library is asked. */
#pragma once

#include "job.h"

/* Hands the reading options to the input's reader. */
exit_status configure_reader(job *j);

/* Sets j->options for the case in hand, and gives that its places. */
exit_status take_question(job *j);

typedef struct city_list {
    int32_t *cities; /* release with boucle_cities_free */
    size_t count;
} city_list;

exit_status read_tour_file(job *j, const char *path, city_list *tour);

/* Whether one question serves every case. */
bool cases_share_options(const arguments *a);
