/* A network as its user gave it: the arcs, and all that is needed to speak of them. */
#pragma once

#include "network/decimal.h"
#include "network/details.h"
#include "network/network.h"
#include "run/run.h"

typedef struct city_pair {
    int32_t from, to;
} city_pair;

typedef struct city_time {
    int32_t city;
    int64_t from, to; /* a window, or in `from` a stay */
} city_time;

enum { MOST_TICK_DECIMALS = 12 };

/* The rules that a file brings with it. */
typedef struct file_rules {
    bool is_path; /* from the first city to the last */
    city_pair *order;
    size_t order_count;
    city_time *windows; /* [city_count] or NULL; the first city is then the start */
    int decimals; /* they count units of 10^-decimals, which are no coarser than the lengths' */
} file_rules;

typedef enum length_style {
    STYLE_NUMBER,
    STYLE_TWO_FIELDS,  /* 1:45 is 105 */
    STYLE_THREE_FIELDS /* 1:45:00 is 6300 */
} length_style;

/* What a length of 1 is, where the input tells; otherwise 0. */
typedef struct length_unit {
    int seconds;
    int64_t millimetres;
} length_unit;

/* What a network that was rounded or clipped has lost of its lengths. */
typedef struct length_loss {
    decimal longest;       /* by its size, as it was given */
    city_pair longest_arc; /* one that has it */
    int64_t ceiling;       /* the length that all longer ones were clipped to; or 0 */
    decimal least_clipped;
    bool zero_in_doubt; /* some length is negative, or was rounded to 0 */
    bool evened;        /* each length gave way to its reverse's, if that was less by mere noise */
} length_loss;

struct boucle_network {
    network arcs;     /* a list, a matrix or computed; `symmetric` may be false though it is */
    uint64_t longest; /* no arc's absolute length is larger */
    bool from_points; /* each length is a true distance, rounded: at most 0.5 less or 1 more */
    bool directed;    /* BOUCLE_DIRECTED was asked for, or the file fixes arcs one way */
    city_pair *fixed; /* arcs that the file requires; either way round if undirected */
    size_t fixed_count;
    file_rules rules;

    struct names *names; /* NULL if cities are numbered */
    int32_t first_number;
    struct names *aliases; /* further names that find a city, or NULL */
    int32_t *alias_cities; /* one for each */

    double *x, *y; /* [city_count] or NULL; NaN for a city without a place */
    boucle_surface surface;
    city_details details;
    void *rule; /* what a computed `arcs` reads; released with free() */

    int decimals; /* lengths count units of 10^-decimals */
    bool rounded; /* the input had more decimals than that */
    length_loss loss;
    length_style style;
    length_unit unit;
    int64_t asked_millimetres; /* the unit of tables and pictures; or 0 for the input's */
    int64_t suspects[2];       /* lengths that may have meant "no arc": a tour on one gets a note */
    int suspect_count;

    const char *format;           /* as --read names it; NULL if not read from a file */
    char *title;                  /* or NULL */
    int64_t case_number;          /* from 1 */
    char separator, decimal_mark; /* of the input table; otherwise ',' and '.' */
};

/* A network of no cities yet, or NULL. */
boucle_network *described_new(void);

/* Makes an empty network a matrix, whose every entry is still to be set. */
boucle_error described_start_matrix(boucle_network *net);

/* Makes room for places, and leaves every city without one. */
boucle_error described_start_places(boucle_network *net, boucle_surface surface);

/* Gives each arc its reverse where there is none. BOUCLE_CANCELLED if the run ends first. */
boucle_error described_add_reverses(boucle_network *net, run *r, boucle_log *log);
