/* The arc model's columns and cuts, in terms that another model of the same network understands. */
#pragma once

#include "cut/arcs/core.h"

/* The hooks of model.h, for a model that is a core. */
void pack_arc(const model *m, int32_t j, words *out);
boucle_error unpack_arc(model *m, word_reader *in, int32_t *j);
void pack_cut(const row *packed, words *out);
boucle_error unpack_cut(model *m, word_reader *in, row_sink *rows);
