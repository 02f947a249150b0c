/* Lengths as a file gives them, kept until their common unit is known. */
#pragma once

#include "read/figure.h"
#include "read/reader.h"

typedef struct length_list {
    int64_t *values;    /* [count] digits, or NO_ARC */
    int16_t *exponents; /* [count] */
    size_t count, capacity, exponent_capacity;

    figure missing; /* the value of --missing; FIGURE_TEXT if that is no number */
    decimal longest;
    int64_t longest_line;
    int decimals; /* the most that any length has */
} length_list;

/* `mark` is the file's decimal mark. */
length_list lengths_start(const boucle_reader *r, char mark);
void lengths_free(length_list *list);

/* Anything but a number is no arc, and so is the value of --missing. */
boucle_error lengths_add(length_list *list, const figure *f, int64_t line);

/* What an entry of a matrix holds, until it is settled, for the value at `index`. */
static inline int64_t lengths_entry(const length_list *list, size_t index)
{
    return list->values[index] == NO_ARC ? NO_ARC : (int64_t)index;
}

/* Chooses the network's unit, and turns each such entry into its length. */
boucle_error lengths_settle(boucle_reader *r, const length_list *list, boucle_network *net);

/* Gives the network's listed arcs one value each, and settles. Arcs without a length go. */
boucle_error lengths_give_to_arcs(boucle_reader *r, const length_list *list, boucle_network *net);
