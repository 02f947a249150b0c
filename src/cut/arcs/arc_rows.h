/* From degree equations and cuts to rows over the core. */
#pragma once

#include "cut/arcs/core.h"

/* The hooks of model.h, for a model that is a core. */
boucle_error add_degree_rows(model *m, row_sink *rows);
bool extend_row(model *m, row *extended, int32_t first);
void free_recipe(void *freed);
int64_t waiting_part(model *m, const row *summed, const void *tour);

/* Takes the cut over, even if it fails. A NULL cut is one for which there was no memory. */
boucle_error add_cut_row(core *c, cut *added, row_sink *rows);
