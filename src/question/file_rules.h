/* The caller's options, joined with the rules that a SOP or TSPTW file brings. */
#pragma once

#include "question/options.h"

typedef struct joined_options {
    boucle_options options; /* a shallow copy of the caller's */
    city_pair *order;       /* release with free(), also after an error */
} joined_options;

/* `options` may be NULL. Windows of the caller's own replace the file's. Joining twice is harmless.
 */
boucle_error join_file_rules(const boucle_network *net, const boucle_options *options,
                             boucle_log *log, joined_options *joined);
