/* Decides how a table is read: as arcs, a matrix or points. Three rules hold for all:
 *
 * 1. A reading accounts for the strongest evidence. Unless the user chose it, one that does not is
 *    refused. (soundness.c)
 * 2. Where there was a choice, a note names the columns taken, and those that look meaningful but
 *    went unused. (choices.c)
 * 3. A message suggests an option only once the table has been read with it, under rule 1.
 *    (advice.c)
 */
#pragma once

#include "read/reader.h"

/* Tells the kind of table from its content, unless r->format is set, and sets that. */
boucle_error read_table(boucle_reader *r, boucle_network *net);

/* The network has room for places. */
boucle_error read_table_places(boucle_reader *r, boucle_network *net);
