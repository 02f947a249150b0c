/* The tuned numbers of branch and cut. No answer depends on them, only the time to reach it. The
 * sizes of a separator's own search stand in its file. */
#pragma once

/* ---- Rounds of cuts at a node ---- */

/* A round makes a real gain if it closes this share of what is left to gain. */
#define ROOT_REAL_GAIN 0.01
#define NODE_REAL_GAIN 0.4
/* At the root it must also come near what a branch gains: this share of the objective for each
 * lasting row. */
#define BRANCH_GAIN 0.15
/* Below this share, the dearer separators join in. */
#define SLOW_GAIN 0.05
/* While the best tour is far off, what is left counts as this share of the objective. */
#define MOST_LEFT_TO_GAIN 0.05

/* Rounds in a row without a real gain, after which the node branches. */
enum {
    ROOT_STALLS = 5,
    NODE_STALLS = 2,
    /* No gain at all is a sign of ties, which further cuts use up and branching does not. */
    TIED_ROOT_STALLS = 20,
    TIED_NODE_STALLS = 5,
    /* An integral point that is no tour has nothing to branch on. */
    INTEGRAL_STALLS = 200
};

/* ---- Rows: each one slows every pivot ---- */

enum {
    /* A round adds at most so many, from the pool and the model together. */
    FEWEST_ROWS = 100,
    COLUMNS_PER_ROW = 6,
    ROOT_ROWS_PER_NODE_ROW = 8,
    /* The arc model's separators return at most so many, */
    FEWEST_CUTS = 15,
    CITIES_PER_CUT = 7,
    /* of which so many may be other than subtour cuts, which are sparse and all needed. */
    FEWEST_OTHER_CUTS = 10,
    CITIES_PER_OTHER_CUT = 6,
    /* While the rules give so many cuts a round, the dearer separators rest. Below the root
       they also do while a third of the binding cuts come from the rules. */
    ENOUGH_RULED_CUTS = 3,
    /* Local cuts are lifted on so many arcs that the LP does not use, for every two cities. */
    SPARE_ARCS_PER_PAIR = 3,
    /* A cut leaves the LP after so many solves without binding, and the pool after so many looks.
     */
    IDLE_SOLVES = 5,
    LOOKS_BEFORE_FORGETTING = 100,
    /* In switches: a longer parity row slows the LP by more than it saves. */
    LONGEST_PARITY_ROW = 1000
};

/* ---- Columns of the arc model ---- */

enum {
    /* The core begins with each city's cheapest. */
    FIRST_EDGES = 5,
    FIRST_ARCS_EACH_WAY = 4,
    /* A pricing walks all arcs, so it comes only now and then, and admits many. */
    ROOT_ROUNDS_PER_PRICING = 4,
    WANTED_PER_CITY = 3,
    FEWEST_ADMITTED = 50,
    CITIES_PER_ADMITTED = 2,
    /* The arcs that outlast the root are listed if they take no more memory than this many. */
    LISTED_PER_CITY = 200,
    LISTED_ANYWAY = 1000000
};

/* ---- Columns of the switch model ---- */

/* It has no steps where a switch touches so many loops on average. Its rows are then long. */
#define TOUCHES_WITHOUT_STEPS 4.5
enum { MOST_SWITCHES_WITHOUT_STEPS = 1000 };

/* ---- Branching ---- */

enum {
    BRANCHING_SETS = 10, /* that the arc model proposes */
    MOST_TRIED = 10,     /* candidates that are tried on the LP */
    /* Pivots for each try: one more at each node, as a tree that keeps growing repays a closer
       look. */
    FIRST_PIVOTS = 25,
    MOST_PIVOTS = 100
};

/* A dive goes on while its estimate is within this share of the way from the best one to pruning.
 */
#define DIVING_SHARE 0.3

/* ---- Threads ---- */

enum {
    /* While all workers have nodes, a turn lasts for this part of the tree's work so far, or less.
       Steps vary in length, so at each meeting a worker may have to wait for another. */
    TURNS_SO_FAR = 30,
    LONGEST_TURN = 30000000,
    /* Beside other steps, local search goes on by this much at a time. */
    HELPING_BESIDE = 40000
};

/* ---- Looking for tours ---- */

enum {
    /* Shares of all work. The early one lasts until local search has had so much for each city,
     * by when it has nearly always found the best tour. */
    EARLY_TOUR_PERCENT = 30,
    EARLY_TOUR_WORK = 500000,
    LATE_TOUR_PERCENT = 5,
    SWITCH_TOUR_PERCENT = 8,
    ANNEALING_PERCENT = 45,    /* where switches are large */
    ANNEALING_HELPING = 10000, /* work for each exit */
    /* Work for each city: before the LP, and the least that is worth a start. */
    FIRST_HELPING = 300,
    LEAST_HELPING = 1000,
    RULED_HELPING = 20000, /* the same under rules, where each turn starts afresh */
    /* Without a tour, one more first helping for so many cities: the LP would be no quicker. */
    CITIES_PER_HELPING = 30
};
