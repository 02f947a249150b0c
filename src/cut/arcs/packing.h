/* The arc model's columns and cuts, in terms that another model of the same network understands. */
#pragma once

#include "cut/arcs/core.h"

/* The hooks of model.h, for a model that is a core. */
void pack_arc(const model *m, int32_t j, word_list *out);
boucle_error unpack_arc(model *m, word_reader *in, int32_t *j);
void pack_cut(const row *packed, word_list *out);
boucle_error unpack_cut(model *m, word_reader *in, row_sink *rows);
subject subject_of_arcs(const model *m, const row *summed, int32_t j, int32_t room[2]);
boucle_error find_arcs(model *m, subject s, row_sink *rows, int32_t *j);
