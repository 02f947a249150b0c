/* A small question with hours and order, and its answer by trying every order. */
#pragma once

#include "base/random.h"
#include "support/small_question.h"

enum { MOST_SMALL_WINDOWS = 3 };

typedef struct small_rules {
    small_question q;
    bool before[SMALL][SMALL];
    bool has_hours, has_own_times, by_finish;
    int64_t own_time[SMALL][SMALL], ticks, per;
    int window_count[SMALL];
    int64_t opens[SMALL][MOST_SMALL_WINDOWS], closes[SMALL][MOST_SMALL_WINDOWS];
    int64_t usual_stay, stay[SMALL]; /* or -1 */
    int64_t depart;                  /* or BOUCLE_NO_TIME */

    /* Of the shortest and then quickest way; BOUCLE_NO_ARC if there is none. */
    int64_t stage_length[SMALL][SMALL], stage_time[SMALL][SMALL];
} small_rules;

/* Never one that is refused. */
small_rules random_small_rules(rng *random);
void print_small_rules(const small_rules *x);

typedef struct small_handles {
    boucle_network *net, *times;
    boucle_options *options;
} small_handles;

small_handles small_handles_for(const small_rules *x);
void small_handles_free(small_handles *h);

typedef struct small_timetable {
    int64_t length; /* BOUCLE_NO_TOUR if the arcs or the ends rule it out */
    int64_t value;  /* the length or the finish; BOUCLE_NO_TOUR if the rules do, too */
    bool in_order;
    int64_t arrival[SMALL], begins[SMALL], departure[SMALL], finish;
    int64_t late[SMALL]; /* of each city; a late visit begins at once */
} small_timetable;

/* A closed tour begins at its start. */
small_timetable small_ride(const small_rules *x, const int32_t *order, int count);

/* The first order of the stops, and the next; a closed tour's start stays in front. */
int small_first_order(const small_rules *x, int32_t *order);
bool small_next_order(const small_rules *x, int32_t *order, int count);

int64_t small_best_value(const small_rules *x);
