/* Where results go: standard output, or a file that is replaced only once its content is whole. */
#pragma once

#include "messages.h"
#include "platform/platform.h"

typedef enum backlog { CAUGHT_UP, STILL_BEHIND, NO_MORE_ANSWERS } backlog;

typedef struct sink {
    const char *name; /* for messages */
    int descriptor;   /* -1 while a file that will be replaced has got nothing yet */
    int failure;      /* the errno of the first failed call, or 0 */
    bool is_terminal;
    bool replaces; /* writes go to the draft */
    bool written;  /* it was given some bytes */
    size_t used;

    /* Or NULL. Writes the answers that are still owed, waiting up to `seconds` for each. */
    backlog (*catch_up)(void *user, double seconds);
    void *user;

    draft draft;
    char buffer[1 << 16];
} sink;

/* `path` is NULL or "-" for standard output. A file that cannot be written is reported now, before
 * any work is spent on it. A named pipe is awaited until it has a reader, or the run must stop. */
exit_status sink_open(sink *out, const char *path);

/* A boucle_write_fn whose `user` is the sink. */
bool sink_write(void *user, const void *bytes, size_t size);
/* Sends what has been written. */
bool sink_send(sink *out);
/* The same with all that is owed, so that a message comes in its place. */
bool sink_flush(sink *out);

/* Puts the new file in place if it is `whole`, and otherwise leaves the old one. Reports any
 * failure since sink_open; on a closed pipe the program dies quietly. */
exit_status sink_close(sink *out, bool whole);
