/* One file of a saved run: text in lines that each begin with a key, and a checksum at the end.
 *
 * The same calls write a record and read it, so each format is stated once. After an error they do
 * nothing, and a number that is read then takes its least value. */
#pragma once

#include "boucle.h"

enum { SAVED_VERSION = 3 };

typedef struct record {
    bool reading;
    boucle_error error; /* BOUCLE_BAD_INPUT if it is damaged */
    int system_error;   /* the errno of BOUCLE_READ_FAILED and BOUCLE_WRITE_FAILED */
    int32_t version;
    uint64_t checksum; /* once it is sealed or loaded */
    char *text;
    size_t size, capacity, at;
} record;

record record_begin(const char *kind);
void record_seal(record *r);
/* Puts a sealed record in place whole and on the disk, or leaves what was there. */
void record_store(record *r, const char *folder, const char *name);

record record_load(const char *kind, const char *folder, const char *name);

/* Frees the text, and gives the error. One that was read must have been read to its end. */
boucle_error record_end(record *r);
/* What is wrong with it, to follow its name. */
typedef struct fault_text {
    char text[160];
} fault_text;
fault_text record_fault(const record *r);

void record_key(record *r, const char *key);
void record_wide(record *r, int64_t *value, int64_t least, int64_t most);
void record_int(record *r, int32_t *value, int32_t least, int32_t most);
void record_flag(record *r, bool *flag);
void record_real(record *r, double *value);
/* A text that is read lies in the record, and is not ended by a zero byte. */
void record_text(record *r, const char **text, size_t *size);

/* The size of an array, and when reading its memory, to be released with free(). `array` points to
 * its pointer. After an error the count is 0. */
void record_array(record *r, void *array, size_t *count, size_t item_size);

static inline void record_expect(record *r, bool holds)
{
    if (!holds && !r->error) r->error = BOUCLE_BAD_INPUT;
}

static inline void record_fail(record *r, boucle_error error)
{
    if (!r->error) r->error = error;
}
