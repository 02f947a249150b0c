/* The line that shows how a long search is getting on. */
#pragma once

#include "job.h"

void plan_progress(job *j);

/* A boucle_progress_fn whose `user` is the job. */
void report_progress(void *user, double seconds, int64_t length, int64_t bound);
