/* Standard error: complaints, notes and the progress line; and the exit statuses. */
#pragma once

#include "boucle.h"

typedef enum exit_status {
    STATUS_OK = 0,
    STATUS_NO_TOUR = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_STOPPED = 3,
    STATUS_SYSTEM = 4
} exit_status;

/* The one that wins when both apply. */
exit_status worse_status(exit_status a, exit_status b);

/* Writes "boucle: ..." as one line, with control characters spelled out. Returns `status`. */
exit_status complain(exit_status status, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Reports an error of the library. `source` is the file or the option that it is about. */
exit_status report_error(boucle_error error, const char *source, const boucle_log *log);
exit_status report_no_memory(void);

/* A boucle_write_fn. */
bool write_to_stderr(void *unused, const void *bytes, size_t size);

/* On a terminal each line replaces the last, and the next message replaces that. */
void show_progress(const char *line);
void erase_progress(void);
