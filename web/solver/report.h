/* What the page shows, as lines of JSON. web/src/protocol.ts has their shapes. */
#pragma once

#include "boucle.h"

/* Where they go. */
extern boucle_write_fn *report_write;

void report_log(const boucle_log *log, boucle_error error);
void report_network(const boucle_network *net, int64_t case_count);
void report_progress(void *net, double seconds, int64_t length, int64_t bound);
void report_draft(const boucle_network *net, const int32_t *tour, size_t count, bool closed,
                  int64_t length);
void report_result(const boucle_network *net, const boucle_result *result);
