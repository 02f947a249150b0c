/* A small network with a question, made from any bytes, and its answer by trying every order. */
#pragma once

#include "boucle.h"

enum { SMALL = 7, SMALL_QUESTION_BYTES = 160 };

typedef struct small_question {
    int n;
    int64_t length[SMALL][SMALL]; /* or BOUCLE_NO_ARC */
    bool as_matrix, directed;

    int start, end;
    bool open, revisit, has_only, has_stops;
    bool skipped[SMALL], only[SMALL], stops[SMALL];
    bool required[SMALL][SMALL], forbidden[SMALL][SMALL];

    int32_t guess[SMALL]; /* an order of all cities, to be checked */
    int work_limit;
} small_question;

/* Missing bytes count as zeros. */
small_question small_question_from(const uint8_t *bytes, size_t size);
void print_small_question(const small_question *q);

/* Release these as usual. */
boucle_network *small_network(const small_question *q);
boucle_options *small_options(const small_question *q);

/* What the options mean, with none of the library's logic. */
bool small_is_closed(const small_question *q);
bool small_revisits(const small_question *q);
bool small_is_undirected(const small_question *q);
bool small_visits(const small_question *q, int city);
bool small_requires(const small_question *q, int from, int to);
int small_required_count(const small_question *q);
/* The arc's length, unless it is missing, forbidden or at a dropped city. */
int64_t small_arc(const small_question *q, int from, int to);
bool small_is_refused(const small_question *q);

/* BOUCLE_NO_TOUR unless this order of the stops answers the question. */
int64_t small_measure(const small_question *q, const int32_t *order, int count);
int64_t small_shortest(const small_question *q);

/* Steps to the next order in the dictionary; false after the last. */
bool next_order(int32_t *items, int count);
