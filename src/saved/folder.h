/* The folder of a saved run, as docs/parts.md describes it.
 *
 * Each file is replaced whole, and is true by itself: a part holds the tour against which its
 * branches were closed. So it does not matter who wrote one last. */
#pragma once

#include "base/log.h"
#include "question/options.h"
#include "saved/record.h"

/* An answer to the question, as boucle_check takes it. */
typedef struct known_tour {
    int64_t length; /* or NO_TOUR */
    city_list cities;
} known_tour;

/* Takes a copy if the tour is shorter. False means no memory. */
bool learn_tour(known_tour *known, const int32_t *cities, size_t count, int64_t length);

typedef struct saved_run {
    const char *folder;
    uint64_t identity; /* the checksum of `question`, which every other file repeats */
    boucle_network *net;
    boucle_options *question;
    int32_t part_count;
    int64_t bound;     /* when it was saved; NO_TOUR if there is no tour */
    bool by_parity;    /* then */
    size_t note_count; /* the log's first notes belong to it */
    known_tour best;   /* of all files that were read */
} saved_run;

/* Makes the folder if need be. Refuses one that cannot be written, or holds a run with parts. */
boucle_error prepare_folder(const char *folder, boucle_log *log);

/* Deals the open forks out among at most `most_parts`, and writes the question last. */
boucle_error save_run(saved_run *s, const frontier *f, int32_t most_parts, boucle_log *log);

/* May add the notes of its reading to the log. Free it after an error too. */
boucle_error load_run(const char *folder, bool with_notes, boucle_log *log, saved_run *s);
void saved_run_free(saved_run *s);

typedef struct part_name {
    char text[24];
} part_name;

part_name name_of_part(int32_t number);
/* 0 if that is no part's name. */
int32_t number_of_part(const char *name);

/* Learns the part's tour too. Free the frontier after an error as well. */
boucle_error load_part(saved_run *s, int32_t number, boucle_log *log, frontier *f);
boucle_error store_part(const saved_run *s, int32_t number, const frontier *f, boucle_log *log);

/* Learns the tour in the file `best`, or puts a shorter one there. Nothing depends on it, so it
 * fails silently. */
void trade_tours(saved_run *s, bool may_write);

/* For further files of the folder: whose they are and their tour, which is learnt on reading; and
 * record_end with a message. */
void record_run_and_tour(record *r, saved_run *s);
boucle_error finish_record(record *r, const char *folder, const char *name, boucle_log *log);
