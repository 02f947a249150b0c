/* Where results go: standard output, or a file that is replaced only once its content is whole. */
#pragma once

#include "messages.h"

#include <limits.h>

typedef struct sink {
    const char *name; /* for messages */
    int descriptor;   /* -1 while a file that will be replaced has got nothing yet */
    int failure;      /* the errno of the first failed call, or 0 */
    bool is_terminal;
    bool replaces; /* writes go to `temporary`, which is renamed to `target` */
    bool written;  /* it was given some bytes */
    size_t used;
    char target[PATH_MAX], temporary[PATH_MAX];
    char buffer[1 << 16];
} sink;

/* `path` is NULL or "-" for standard output. A file that cannot be written is reported now, before
 * any work is spent on it. A named pipe is awaited until it has a reader, or the run must stop. */
exit_status sink_open(sink *out, const char *path);

/* A boucle_write_fn whose `user` is the sink. */
bool sink_write(void *user, const void *bytes, size_t size);
bool sink_flush(sink *out);

/* Puts the new file in place if it is `whole`, and otherwise leaves the old one. Reports any
 * failure since sink_open; on a closed pipe the program dies quietly. */
exit_status sink_close(sink *out, bool whole);
