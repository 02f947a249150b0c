/* Hours as they were written, kept until their units and a common tick are known. */
#pragma once

#include "base/memory.h"
#include "hours/clock.h"
#include "question/options.h"
#include "read/reader.h"

typedef enum entry_kind {
    ENTRY_WINDOW,
    ENTRY_BREAK, /* a time in which the city is closed, whatever its windows say */
    ENTRY_STAY,  /* in `opens`; of all cities, if `city` is NO_CITY */
    ENTRY_DEPART /* in `opens` */
} entry_kind;

typedef struct hours_entry {
    entry_kind kind;
    int32_t city;
    int64_t line; /* or 0 */
    given_window given;
    int column_units[2]; /* in seconds, as the headers tell them for each end; or 0 */
    int64_t from, to;    /* in ticks, once those are known */
} hours_entry;

typedef struct given_hours {
    hours_entry *entries;
    size_t count, capacity;
} given_hours;

static inline boucle_error add_entry(given_hours *all, hours_entry entry)
{
    if (!RESERVE(all->entries, all->capacity, all->count + 1)) return BOUCLE_NO_MEMORY;
    all->entries[all->count++] = entry;
    return BOUCLE_OK;
}

/* Adds what a table says of all cities but the skipped. */
boucle_error read_hours_table(boucle_reader *r, const boucle_network *net,
                              const boucle_options *options, given_hours *all);
