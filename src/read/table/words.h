/* What the words of a header say about its column, in the languages that we know. */
#pragma once

#include "base/span.h"
#include "network/described.h"

enum {
    WORD_FROM = 1 << 0,
    WORD_TO = 1 << 1,
    WORD_LATITUDE = 1 << 2,
    WORD_LONGITUDE = 1 << 3,
    WORD_X = 1 << 4,
    WORD_Y = 1 << 5,
    WORD_Z = 1 << 6,
    WORD_DISTANCE = 1 << 7,
    WORD_COST = 1 << 8,
    WORD_TIME = 1 << 9,
    WORD_NAME = 1 << 10,
    WORD_ID = 1 << 11,
    WORD_ASIDE = 1 << 12, /* a date, a country and their like */
    WORD_WEAK = 1 << 13,  /* the header is one short word with other meanings, such as "a" */
    WORD_GRAPH = 1 << 14, /* an end that cannot be a time, as "source" and unlike "start" */
    WORD_HOURS = 1 << 15,
    WORD_FORWARD = 1 << 16,
    WORD_REVERSE = 1 << 17,
    WORD_ONE_WAY = 1 << 18,
    WORD_OPENS = 1 << 19,
    WORD_CLOSES = 1 << 20,
    WORD_STAY = 1 << 21,
    WORD_BREAK = 1 << 22,
    WORD_TRAVEL = 1 << 23,
    WORD_ADDRESS = 1 << 24,
    WORD_PLACE = WORD_LATITUDE | WORD_LONGITUDE | WORD_X | WORD_Y | WORD_Z,
    WORD_LENGTH = WORD_DISTANCE | WORD_COST | WORD_TIME
};

typedef unsigned word_set;

boucle_error header_words(span header, word_set *words);

/* A header without its words for a direction: the same for "cost" and "reverse_cost". */
typedef struct header_stem {
    uint32_t hash;
    int word_count;
    bool is_joined; /* one word has both a direction and another meaning */
} header_stem;

boucle_error parse_header(span header, word_set *words, header_stem *stem);

/* Does it name that end of an arc, WORD_FROM or WORD_TO, and not some property of it? */
bool names_end(word_set words, word_set end);

/* Are both ends of an arc there, or both coordinates of a point? */
bool has_pair(word_set words);

/* 1, 60 or 3600 for a unit of time; otherwise 0. */
int seconds_in(span word);
length_unit unit_of(span word);
/* The last unit among a header's words, as in "time (min)" or "distance_km". */
boucle_error header_unit(span header, length_unit *unit);

bool is_total(span cell);
