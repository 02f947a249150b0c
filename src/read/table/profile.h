/* What a column of records holds, judged by its first rows. */
#pragma once

#include "read/table/grid.h"
#include "read/table/words.h"

typedef struct column {
    span header;    /* empty without one */
    word_set words; /* in the header */
    header_stem stem;
    cell_counts counts; /* all 0 for a column of arrows or colons between the others */
    bool whole;         /* its numbers are whole, and none is negative */
    bool counts_up;     /* 0, 1, 2 or 1, 2, 3: an index */
    bool moments;       /* most cells are times of day, or dates */
    bool marked;        /* most are numbers but for a stray mark or an unknown unit */
} column;

/* Sets all but what the header says. */
void profile_column(column *c, const grid *g, int32_t index, size_t begin, size_t end);

static inline bool holds_numbers(const column *c)
{
    return c->counts.numbers > 0 && c->counts.numbers >= c->counts.texts;
}

static inline bool holds_text(const column *c)
{
    return c->counts.texts > c->counts.numbers;
}

/* "start_lat" belongs to an arc's end, and "x" over names is no coordinate. */
static inline bool is_own_coordinate(const column *c)
{
    return c->words & WORD_PLACE && !(c->words & (WORD_FROM | WORD_TO)) &&
           !(c->words & (WORD_X | WORD_Y) && holds_text(c));
}
