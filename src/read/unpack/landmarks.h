/* Places on the globe, gathered from a document in any order of their parts, and made into rows. */
#pragma once

#include "base/arena.h"
#include "read/table/grid.h"

typedef struct landmark {
    span name, latitude, longitude, remark; /* each may be empty */
    int64_t line;
} landmark;

typedef struct landmarks {
    landmark *all;
    size_t count, capacity;
    arena texts;
} landmarks; /* starts as {0} */

void landmarks_free(landmarks *l);
boucle_error landmarks_add(landmarks *l, span latitude, span longitude, int64_t line);
/* Sets a part of a landmark to a trimmed copy of the text. */
boucle_error landmarks_keep(landmarks *l, span text, span *part);

/* `remark` heads the column of remarks, if there is one. */
boucle_error landmarks_to_rows(const landmarks *l, const char *remark, boucle_reader *r, grid *g);
