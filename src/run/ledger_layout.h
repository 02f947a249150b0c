/* The inside of a ledger, for those who write it out. */
#pragma once

#include "run/ledger.h"

#include <stdio.h>

enum { NONE = -1 };

typedef struct stored {
    int64_t offset;
    size_t size;
} stored;

typedef struct use {
    int128 multiplier;
    int128 cut;
} use;

typedef struct entry {
    stored text, uses;
    int64_t scale, bound; /* the scale is NONE unless it is a sum */
    int32_t next;
    bool needed;
} entry;

typedef struct branch {
    int32_t first, last; /* of its entries */
    int32_t sides;       /* the first, or NONE */
    ledger_split split;
    int64_t bound; /* by its own sums */
    int64_t total; /* with its sides */
} branch;

typedef struct known_cut {
    uint64_t hash;
    stored text;
    int32_t next_in_bucket;
    int32_t slot, splits; /* while the tree is written */
    int64_t used_at;
} known_cut;

#define LIST(type)              \
    struct {                    \
        type *at;               \
        size_t count, capacity; \
    }

enum { BUCKETS = 1 << 16 };

struct ledger {
    boucle_error error;
    FILE *spool;
    int64_t spooled;
    bool was_read; /* since it was last written */
    LIST(char) text;
    LIST(use) uses;
    LIST(entry) entries;
    LIST(branch) branches;
    LIST(known_cut) cuts;
    int32_t buckets[BUCKETS];

    /* While the tree is written. */
    LIST(int32_t) slots; /* the cut in each */
    size_t next_slot;
    int64_t now;
};

/* Reads back what was stored. */
void ledger_fetch(ledger *l, stored from, void *into);
