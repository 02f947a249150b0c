/* What --quiet drops: notes, and the line that shows how a long search is getting on. */
#pragma once

#include "job.h"

/* The notes that are new since the last call. They are about `file`. */
void print_notes(job *j, const char *file);

void plan_progress(job *j);

/* A boucle_progress_fn whose `user` is the job. */
void report_progress(void *user, double seconds, int64_t length, int64_t bound);
