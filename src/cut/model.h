/* What a model gives branch and cut: an integer program whose rows and columns come as needed.
 *
 * Every tour shorter than the cutoff is a point of whole values within the columns' bounds that
 * satisfies every row, and whose length is base + the sum of cost * value.
 * The model calls run_offer, and the driver run_raise_bound. Hooks count their own work, and may
 * return BOUCLE_CANCELLED. */
#pragma once

#include "base/numbers.h"
#include "base/words.h"
#include "run/run.h"

typedef struct column {
    int64_t cost;         /* take out what all tours share: the LP sees about 13 digits */
    int32_t lower, upper; /* Gomory's cuts need a lower bound of 0 */
    bool worth_a_branch;  /* the others are branched on only as a last resort */
} column;

typedef struct term {
    int32_t column, coefficient;
} term;

typedef struct term_list {
    term *terms; /* in any order, each column once */
    size_t count, capacity;
} term_list;

/* False means no memory. */
bool add_term(term_list *list, int32_t index, int32_t coefficient);

#define NO_LOWER INT32_MIN
#define NO_UPPER INT32_MAX

/* lower <= the sum of the terms <= upper, for every tour and so at every node. */
typedef struct row {
    term_list sum;
    int32_t lower, upper;
    int32_t step;  /* to branch on: in every tour the sum is `lower` plus a multiple of this */
    int32_t reach; /* no coefficient is larger in size; set by the sink if no columns wait */
    cut_kind kind;
    uint64_t hash; /* equal for equal rows; 0 has it worked out from the terms */
    void *recipe;  /* to extend or record the row; one block, unless the model has pricing */
} row;

double row_value(const row *summed, const double *values);

typedef struct row_sink row_sink;

/* Takes a row over, with its terms and recipe, even if it fails, for lack of memory. The driver
 * drops repeats and cuts that are not violated, and takes the deepest if there are too many. */
boucle_error sink_add(row_sink *sink, row added);
/* The same for a row that is `whole`. One that memory did not suffice for is only released. */
boucle_error sink_add_if(row_sink *sink, row added, bool whole);

/* Exact arithmetic counts in units of 2^-FRACTION_BITS of a length. */
typedef int128 fixed;
enum { FRACTION_BITS = 24 };

/* Nothing else in a bound comes near making up for this: see certify.c. */
#define HOPELESS_SHORTFALL (-((fixed)1 << 125))

static inline fixed to_fixed(int64_t whole)
{
    return (fixed)whole * (1 << FRACTION_BITS);
}

/* A solution of the LP. */
typedef struct lp_point {
    const double *values;   /* [column_count] */
    const fixed *reduced;   /* [column_count]: the reduced costs; for `round`, or if slowing */
    const int32_t *upper;   /* [column_count]: the upper bounds at this node */
    const row *const *rows; /* those that bind, without the lasting ones */
    int32_t row_count;
    int32_t depth; /* 0 at the root */
    bool integral; /* in every column, within 1e-6 */
    bool slowing;  /* the last round gained little: time for the dearer cuts */
} lp_point;

/* To sort by: in sixteenths of a length, and 0 if it is negative. */
static inline int64_t rough_reduced_cost(const lp_point *point, int32_t j)
{
    const fixed reduced = point->reduced[j] / (1 << (FRACTION_BITS - 4));
    return reduced > INT64_MAX ? INT64_MAX : reduced > 0 ? (int64_t)reduced : 0;
}

/* A column's reduced cost is its cost less the sum of multiplier * coefficient over these rows. */
typedef struct duals {
    const row **rows;
    fixed *multipliers;
    int32_t count;
    bool is_ray; /* all costs count as 0 */
} duals;

/* What a branch is about: whether an arc or an edge is ridden, whether a switch is flipped, or how
 * often a set of cities is left, less one. */
typedef enum subject_kind { ON_ARC, ON_EDGE, ON_FLIP, ON_SET } subject_kind;

typedef struct subject {
    subject_kind kind;
    int32_t count;
    const int32_t *units; /* cities or switches */
} subject;

typedef struct model model;

/* For a model with further columns, from 0 to 1, that wait outside `columns`. */
typedef struct pricing_hooks {
    /* Adds to a row's sum its terms in the columns from `first` on. False means no memory. */
    bool (*extend)(model *m, row *extended, int32_t first);
    void (*free_recipe)(void *recipe);

    /* Gives the sum of the waiting columns' negative reduced costs, or less. It may stop adding at
     * HOPELESS_SHORTFALL. */
    boucle_error (*price)(model *m, const duals *d, fixed *shortfall);

    /* Appends to `columns` the most negative ones of the last pricing or, if the driver insists,
     * any that still wait. */
    boucle_error (*admit)(model *m, bool insist);

    /* Called once, at the end of the root: no tour is shorter than base + `bound` + the reduced
     * cost of any one of its waiting columns. May drop those, or set `withdrawn`. */
    boucle_error (*narrow)(model *m, const duals *d, fixed bound, const lp_point *point);

    /* For the audit: what a tour's waiting columns add to a row. */
    int64_t (*waiting_part)(model *m, const row *summed, const void *tour);

    /* For driver/subproblem.h: columns and rows, as any model of the same network knows them.
     * Unpacking appends a column that waits, and gives -1 for one that the network lacks. */
    void (*pack_column)(const model *m, int32_t j, word_list *out);
    boucle_error (*unpack_column)(model *m, word_reader *in, int32_t *j);
    void (*pack_recipe)(const row *packed, word_list *out);
    boucle_error (*unpack_recipe)(model *m, word_reader *in, row_sink *rows);
} pricing_hooks;

/* A model's own struct begins with this one. */
struct model {
    int64_t base;
    int64_t step; /* every cost is a multiple of this */
    column *columns;
    int32_t column_count;
    bool withdrawn; /* the model wants no more of the search */

    /* Adds the rows that stay in the LP throughout. */
    boucle_error (*lasting_rows)(model *m, row_sink *rows);

    /* Adds cuts that the point violates. It should cut off an integral point that is no tour;
     * if it does not, the driver branches on, slowly but soundly. */
    boucle_error (*separate)(model *m, const lp_point *point, row_sink *cuts);

    /* The values are whole within 1e-6. If that is a tour, offers it. The point may violate any
     * row. */
    boucle_error (*accept)(model *m, const double *values);

    /* Looks for tours near a fractional point: called before each branching, and after every few
     * rounds at the root. The model keeps its share of the work in proportion. */
    boucle_error (*round)(model *m, const lp_point *point);

    /* Adds rows to branch on; they compete with the columns. */
    boucle_error (*propose)(model *m, const lp_point *point, row_sink *branches);

    /* Optional, for when the LP is of no help. Adds rows to branch on that share no column, have
     * coefficients of 1, and between them determine the tour. */
    boucle_error (*deciding_rows)(model *m, row_sink *rows);

    /* For the audit: the point of a tour. False if it needs a waiting column that was dropped, or
     * memory ran out. */
    bool (*locate)(model *m, const void *tour, int32_t *values);

    /* For the run's frontier. A subject's value is that of a column or, in steps, of a row. The
     * first hook takes the row or NULL, and gives a count of 0 if there is no subject. The second
     * adds the row, or sets the column, to -1 if there can be none. */
    subject_kind branches_on; /* besides sets */
    subject (*subject_of)(const model *m, const row *summed, int32_t j, int32_t room[2]);
    boucle_error (*find_subject)(model *m, subject s, row_sink *rows, int32_t *j);

    /* For the run's ledger. The first hook puts down the text and the cuts of a sum. The second
     * says how a row or, if that is NULL, a column is split above `below`, and whether the proof
     * has the two sides the other way round. */
    boucle_error (*record_sum)(model *m, const duals *d);
    ledger_split (*split_of)(model *m, const row *summed, int32_t j, int32_t below, bool *turned);
    /* Optional. Weakens reduced costs, so that they fix no more than the checker's do. */
    void (*level_costs)(const model *m, fixed *reduced);

    /* For another thread: a model with the same columns, which shares nothing that either of them
     * changes. It needs no more than a search below the root does. NULL means no memory. */
    model *(*replicate)(const model *m, run *r);
    void (*free_replica)(model *m);

    const pricing_hooks *pricing; /* or NULL */
};

/* The least length that a tour can have if its cost is at least this. */
int64_t least_length(const model *m, fixed cost);

/* A cost above this leaves no tour shorter than `length`. */
fixed most_cost(const model *m, int64_t length);

/* Searches until the run is over or the model has withdrawn. */
boucle_error branch_and_cut(model *m, run *r);
