/* A file or standard input, read in a way that a signal or the time limit can end. */
#pragma once

#include "sink.h"

typedef struct source {
    const char *name; /* for messages */
    boucle_reader *reader;
    inlet file;
    int failure;     /* the errno of a failed read, or 0 */
    bool is_regular; /* it never keeps us waiting */
    sink *out;       /* flushed before waiting */
} source;

/* `path` is "-" for standard input. Close the source even if this fails. */
exit_status open_source(source *in, const char *path, sink *out);
void close_source(source *in);

/* Reports an error from the source's reader. A read that was stopped is STATUS_STOPPED, and is left
 * to the caller to word. */
exit_status report_source(const source *in, boucle_error error, const boucle_log *log);
