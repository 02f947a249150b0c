/* Reads a text as a file, and compares what comes of it with a short description. */
#pragma once

#include "network/described.h"

typedef struct reading_case {
    const char *input;
    /* Each network as "arcs: A>B 1, B>A 2", or as "matrix: A-B 1" if it is symmetric, with "; "
     * between networks. An error is "!LINE" and then a part of its message. */
    const char *expected;
    const char *options; /* such as "undirected columns=1,2,3"; or NULL */
    const char *note;    /* a part of one of the notes; "" if there must be none; or NULL */
} reading_case;

void check_reading(const reading_case *c, size_t size);
void check_readings(const reading_case *cases, size_t count);
#define CHECK_READINGS(cases) check_readings(cases, sizeof(cases) / sizeof *(cases))

void set_reading_options(boucle_reader *reader, const char *options);

/* The first network, which must be there. */
boucle_network *network_from_text(const char *text, const char *options);

void describe_network(const boucle_network *net, char *text, size_t size);
bool has_note(const boucle_log *log, const char *part);

/* Returns the size of the packed bytes, which must fit. */
size_t gzip_bytes(const void *bytes, size_t size, void *packed, size_t room);
