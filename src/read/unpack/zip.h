/* A zip archive in memory, as workbooks and KMZ files are. */
#pragma once

#include "read/reader.h"

typedef struct archive archive;

/* Takes all that is left of r->in. Close the archive also after an error. */
boucle_error archive_open(boucle_reader *r, archive **opened);
void archive_close(archive *a);

/* The members' names, in the archive's order; NULL after the last. */
const char *archive_name(const archive *a, size_t index);
/* Names are compared regardless of case. */
bool archive_has(const archive *a, const char *name);

/* Unpacks a member, whose bytes last until the next call. Refuses one that is missing or damaged,
 * and a zip bomb before anything of it is unpacked. */
boucle_error archive_load(archive *a, const char *name, span *bytes);
