/* Lines of a few whole numbers. */
#pragma once

#include "read/input.h"

#include <string.h>

enum { MOST_NUMBERS = 3 };

typedef struct number_line {
    int64_t values[MOST_NUMBERS];
    int count;      /* 0 at the end of the input; MOST_NUMBERS + 1 for any more than fit */
    int64_t number; /* of the line */
    bool has_word;  /* the last item counted is no number that fits: that is an error */
} number_line;

boucle_error skip_byte_order_mark(input *in);

/* Reads the next line that is not blank, and waits for nothing beyond it. Memory stays small
 * however long the line is. */
boucle_error read_number_line(input *in, boucle_log *log, number_line *line);

/* Converts up to seven digits at once, and returns what follows them. */
static inline const char *scan_short_number(const char *at, uint32_t *value)
{
    uint64_t bytes;
    memcpy(&bytes, at, sizeof bytes);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    bytes = __builtin_bswap64(bytes);
#endif
    const uint64_t each = UINT64_C(0x0101010101010101);
    uint64_t digits = bytes ^ '0' * each;
    const uint64_t others = ((digits + 0x76 * each) | digits) & 0x80 * each;
    const int count = __builtin_ctzll(others | UINT64_C(1) << 63) / 8;
    digits = digits << 8 << (56 - 8 * count);
    digits = (digits * (1 + (10 << 8)) >> 8) & UINT64_C(0x00ff00ff00ff00ff);
    digits = (digits * (1 + (100 << 16)) >> 16) & UINT64_C(0x0000ffff0000ffff);
    *value = (uint32_t)(digits * (1 + (UINT64_C(10000) << 32)) >> 32);
    return at + count;
}

/* The start of the next line if this one is three short numbers with one blank between each two,
 * and otherwise NULL. It relies on the input's padding. */
static inline const char *scan_plain_line(const char *at, uint32_t values[3])
{
    for (int i = 0; i < 2; i++) {
        const char *after = scan_short_number(at, &values[i]);
        if (after == at || (*after != ' ' && *after != '\t')) return NULL;
        at = after + 1;
    }
    const char *after = scan_short_number(at, &values[2]);
    if (after == at) return NULL;
    if (*after == '\n') return after + 1;
    return after[0] == '\r' && after[1] == '\n' ? after + 2 : NULL;
}
