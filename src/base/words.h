/* Whole numbers in a row: data without pointers, which can go to another thread or into a file. */
#pragma once

#include "base/memory.h"

#include <stdint.h>

typedef struct word_list {
    int32_t *at;
    size_t count, capacity;
    bool failed; /* memory ran out, and some are missing */
} word_list;     /* starts as {0}; free `at` */

static inline void put_word(word_list *w, int32_t word)
{
    w->failed = w->failed || !RESERVE(w->at, w->capacity, w->count + 1);
    if (!w->failed) w->at[w->count++] = word;
}

static inline void put_words(word_list *w, const int32_t *first, size_t count)
{
    for (size_t i = 0; i < count; i++) put_word(w, first[i]);
}

static inline void put_wide(word_list *w, uint64_t wide)
{
    put_word(w, (int32_t)(uint32_t)(wide >> 32));
    put_word(w, (int32_t)(uint32_t)wide);
}

typedef struct word_reader {
    const int32_t *next;
    size_t left;
    bool failed; /* a word was missing or out of range */
} word_reader;

static inline word_reader reader_of_words(const word_list *w)
{
    return (word_reader){w->at, w->count, false};
}

/* After a failure it gives `least`. */
static inline int32_t take_between(word_reader *in, int32_t least, int32_t most)
{
    in->failed = in->failed || !in->left || *in->next < least || *in->next > most;
    if (in->failed) return least;
    in->left--;
    return *in->next++;
}

static inline int32_t take_any(word_reader *in)
{
    return take_between(in, INT32_MIN, INT32_MAX);
}

/* The number of some items that follow, each of a word or more. */
static inline int32_t take_count(word_reader *in)
{
    return take_between(in, 0, in->left < INT32_MAX ? (int32_t)in->left : INT32_MAX);
}

static inline uint64_t take_wide(word_reader *in)
{
    const uint64_t high = (uint32_t)take_any(in);
    return high << 32 | (uint32_t)take_any(in);
}
