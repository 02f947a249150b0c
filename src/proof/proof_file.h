/* Where a proof goes: a file that is replaced only once its content is whole, or else a pipe or a
 * device. It is gzipped if the name ends in .gz. */
#pragma once

#include "boucle.h"
#include "platform/platform.h"

typedef struct proof_file {
    const char *path;
    int descriptor;        /* -1 while a file that will be replaced has got nothing yet */
    int failure;           /* the errno of the first failed call, or 0 */
    struct gzFile_s *text; /* NULL before the first write */
    draft draft;           /* its target is "" for a pipe or a device */
} proof_file;

/* Tells now, before any work is spent, if it cannot be written. If not, it needs no closing. */
boucle_error proof_file_open(proof_file *f, const char *path, boucle_log *log);

/* A boucle_write_fn whose `user` is the file. */
bool proof_file_write(void *user, const void *bytes, size_t size);

/* Gives and logs any failure of the file. Unless it is `whole`, the older file stays. */
boucle_error proof_file_close(proof_file *f, bool whole, boucle_log *log);
