/* boucle-verify: checks a proof that no tour is shorter than claimed. docs/proofs.md is the format.
 *
 *     cc -O3 -o boucle-verify verify.c
 *
 * This file is all that has to be trusted. It uses nothing of the solver and no floating point. The
 * lines that it reads can only make it state true things about tours; a wrong one at worst fails to
 * close its branch.
 *
 * A proof has three parts, which the sections below follow.
 *
 *   The statement   is a network and a question. They are posed as a plain tour problem, with a
 *                   variable for each arc: 1 if the tour rides it, and otherwise 0.
 *   The claim       is a length that no tour is below, and perhaps a tour.
 *   The tree        supposes a shorter tour, and splits the cases until each is absurd. What makes
 *                   it so is a *sum*: the tour's length, plus multiples of rows that it satisfies,
 *                   is too large whatever the variables are. */
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Counts and weights are so small that their sums fit 32 bits, and a tour's length fits 128. All that a proof can make
 * larger goes through add_product, which checks. */
enum {
    MOST_CITIES = 1 << 24,
    MOST_ITEMS = 1 << 28, /* in any one array */
    MOST_SETS = 64,       /* in a cut */
    MOST_TABLE_SETS = 16,
    MOST_WEIGHT = 255, /* in a table */
    NONE = -1
};
#define LONGEST (INT64_C(1) << 62)

__extension__ typedef __int128 wide;

typedef struct range {
    int64_t least, most;
} range;

typedef struct arc {
    int32_t from, to;
    int64_t length;
    range rides; /* in the branch at hand */
} arc;

typedef struct city {
    int32_t posed;    /* of a city of the statement: its number in the posed network, or NONE */
    int32_t taken[2]; /* by required arcs: of its exits, and of its entrances */
    int32_t first;    /* its arcs begin here, and end where those of the next city begin */
    uint64_t sets;    /* a bit for each set of the cut at hand that holds it; otherwise 0 */
    int64_t distance; /* from the stop at hand; or, in cities, from the end of the claimed tour */
    int64_t stamp;    /* it is marked if this is the checker's stamp */
} city;

typedef struct member {
    int32_t city;
    uint64_t sets;
} member;

/* A row: each arc has a weight that depends only on which of some sets hold its two ends. */
typedef struct cut {
    enum { TEETH, HALVES, TABLE, ORDER } kind;
    int32_t set_count, member_count;
    int32_t sizes[MOST_SETS], within[MOST_SETS];       /* of each set: its size, and the weight of an arc in it */
    int16_t between[MOST_TABLE_SETS][MOST_TABLE_SETS]; /* in a table */
    range total;                                       /* of the weights along a tour */
    member members[];
} cut;

/* A city's part in a cover. A switch goes by its lowest city, its *lead*. */
typedef struct junction {
    arc *kept, *other;     /* or NULL */
    int32_t before;        /* the city whose kept arc enters this one */
    int32_t rival;         /* the city whose kept arc enters the same city as `other`, or NONE */
    int32_t lead, size;    /* of its switch, or NONE; only the lead has the size */
    int64_t flipped, seen; /* of a lead: the stamps under which its switch is flipped, and dealt with */
    wide credit, paid;     /* for entering its switch from its loop; and of a lead, the most of any */
} junction;

typedef struct change {
    range *changed, before;
} change;

typedef struct split {
    range *halved;
    int64_t below;
    size_t changes_before;
    bool was_closed, on_second_side;
} split;

// clang-format off
#define LIST(type) struct { type *at; size_t count, room; }
// clang-format on
#define EACH(item, list) for (__typeof__((list).at) item = (list).at; item && item < (list).at + (list).count; item++)

/* Gives up to `size` more bytes of the proof, and 0 at its end. */
typedef size_t proof_source(void *user, char *bytes, size_t size);

typedef struct verdict {
    bool valid, out_of_memory;
    const char *fault; /* if it is not valid: why, */
    int64_t line;      /* and where */
    bool no_tour, has_tour;
    int64_t bound, length; /* in units of 10 to the `exponent` */
    int32_t exponent;
} verdict;

typedef struct checker {
    verdict verdict;
    jmp_buf refusal;

    proof_source *source;
    void *user;
    char buffer[1 << 16];
    size_t used, buffered;
    int64_t allowance; /* see `spend` */
    char word[48];     /* the next one; a line's end is "\n", and the proof's is "" */

    bool undirected; /* each edge is one arc, from its lower city */
    int32_t city_count;
    LIST(city) cities;     /* and one more, where the last one's arcs end */
    LIST(arc) arcs, order; /* in the order, `from` is visited before `to` */
    int64_t stamp;
    bool revisits, open;
    int32_t stop_count, ends[2], origin; /* as posed: the start and the end, or NONE; where the order counts from */

    LIST(cut *) cuts;
    LIST(member) members; /* the cities at hand: of a cut, of some loops, or in a queue */
    LIST(junction) cover;
    int32_t loop_count;

    wide longest_left; /* the supposed tour is at most this long */
    bool closed;       /* the branch at hand has no such tour */
    LIST(split) splits;
    LIST(change) changes;
    arc no_arc; /* stands for any that is not there */

    /* The sum at hand: the tour's length times its scale is at least constant + Σ cost * rides. */
    wide constant;
    LIST(wide) costs, prices; /* of each arc, and of each city */
    int32_t root;             /* a city once the sum is folded, and NONE before */
} checker;

/* ---- Refusing, memory and arithmetic ---- */

static void require(checker *c, bool holds, const char *fault) {
    if (holds) return;
    c->verdict.fault = fault;
    longjmp(c->refusal, 1);
}

/* A few words can ask for a huge network. So each byte of memory and each step of a shortest path is paid from an
 * allowance, which grows with the text. Any other step is part of a line's pass over what is in memory. */
static void spend(checker *c, size_t cost) {
    require(c, (c->allowance -= (int64_t)cost) >= 0, "the proof asks too much for its size");
}

static void *resize(checker *c, void *block, size_t count, size_t size) {
    require(c, count <= MOST_ITEMS && count <= SIZE_MAX / 2 / size, "the proof is too large");
    spend(c, count * size);
    void *resized = realloc(block, count * size + 1);
    c->verdict.out_of_memory = !resized;
    require(c, resized, "out of memory");
    return resized;
}

#define RESIZE(c, list, size) ((list).at = resize(c, (list).at, (list).room = (size), sizeof *(list).at))
#define GROW(c, list) ((list).count < (list).room ? NULL : RESIZE(c, list, 2 * (list).count + 16))
#define APPEND(c, list, ...) ((void)GROW(c, list), (list).at[(list).count++] = (__VA_ARGS__))

static void add_product(checker *c, wide *sum, wide a, wide b) {
    wide product;
    require(c, !__builtin_mul_overflow(a, b, &product), "a product overflows 128 bits");
    require(c, !__builtin_add_overflow(*sum, product, sum), "a sum overflows 128 bits");
}

static int32_t larger(int32_t a, int32_t b) { return a > b ? a : b; }

/* ---- Words and lines ---- */

static int peek(checker *c) {
    if (c->used == c->buffered) {
        c->used = 0;
        c->buffered = c->source(c->user, c->buffer, sizeof c->buffer);
        if (c->allowance < LONGEST) c->allowance += (int64_t)c->buffered << 16;
    }
    return c->buffered ? (unsigned char)c->buffer[c->used] : EOF;
}

/* Passes over blanks and comments, and between lines over empty ones too. */
static void advance(checker *c) {
    const bool between_lines = c->word[0] == '\n';
    c->verdict.line += between_lines;
    int next;
    for (bool comment = false; (next = peek(c)) != EOF; c->used++) {
        comment = next != '\n' && (comment || next == '#');
        if (next == '\n' ? !between_lines : !comment && next != ' ' && next != '\t' && next != '\r') break;
        c->verdict.line += next == '\n';
    }
    size_t size = 0;
    for (; next > ' ' || (next == '\n' && !size); next = peek(c)) {
        require(c, size + 1 < sizeof c->word, "a word is too long");
        c->word[size++] = c->buffer[c->used++];
        if (next == '\n') break;
    }
    require(c, size || next == EOF, "this is not text");
    c->word[size] = '\0';
}

static bool take(checker *c, const char *word) {
    const bool found = c->word[0] == word[0] && !strcmp(c->word, word);
    if (found) advance(c);
    return found;
}

static void expect(checker *c, const char *word, const char *fault) {
    require(c, take(c, word), c->word[0] ? fault : "the proof is cut off");
}

static void end_line(checker *c) { expect(c, "\n", "the line should end here"); }

/* A list ends with its line, or at a slash. */
static bool has_more(const checker *c) { return c->word[0] != '\n' && c->word[0] != '/'; }

static wide read_number(checker *c, bool may_be_negative) {
    const bool negative = may_be_negative && c->word[0] == '-';
    const char *digit = c->word + negative;
    require(c, c->word[0], "the proof is cut off");
    require(c, *digit && strlen(digit) <= 38, "a number of up to 38 digits is expected");
    wide number = 0;
    for (; *digit; digit++) {
        require(c, *digit >= '0' && *digit <= '9',
                may_be_negative ? "a number is expected" : "a number of 0 or more is expected");
        number = 10 * number + (*digit - '0');
    }
    advance(c);
    return negative ? -number : number;
}

static int64_t read_within(checker *c, int64_t least, int64_t most) {
    const wide number = read_number(c, true);
    require(c, least <= number && number <= most, "a number is out of range");
    return (int64_t)number;
}

static int32_t read_city(checker *c) { return (int32_t)read_within(c, 0, c->city_count - 1); }

/* ---- The network ---- */

#define EACH_ARC_FROM(a, c, v) \
    for (arc *a = (c)->arcs.at + (c)->cities.at[v].first; a < (c)->arcs.at + (c)->cities.at[(v) + 1].first; a++)

static int32_t add_city(checker *c) {
    require(c, c->city_count < MOST_CITIES, "there are too many cities");
    while (c->cities.count < (size_t)c->city_count + 2) APPEND(c, c->cities, (city){0});
    return c->city_count++;
}

static void add_arc(checker *c, int32_t from, int32_t to, int64_t length) {
    const bool turned = c->undirected && from > to;
    APPEND(c, c->arcs, (arc){turned ? to : from, turned ? from : to, length, {0, 1}});
}

static int compare_arcs(const void *first, const void *second) {
    const arc *a = first, *b = second;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

/* Drops the arcs that no tour rides, and sorts the others. */
static void index_arcs(checker *c) {
    arc *arcs = c->arcs.at;
    size_t count = 0, in_order = 1;
    EACH (a, c->arcs)
        if (a->rides.most) arcs[count++] = *a;
    c->arcs.count = count;
    while (in_order < count && compare_arcs(&arcs[in_order - 1], &arcs[in_order]) < 0) in_order++;
    if (in_order < count) qsort(arcs, count, sizeof *arcs, compare_arcs);
    for (int32_t v = 0, i = 0; v <= c->city_count; v++) {
        while ((size_t)i < count && arcs[i].from < v) i++;
        c->cities.at[v].first = i;
    }
}

/* Or NULL. */
static arc *find_arc(const checker *c, int32_t from, int32_t to) {
    if (c->undirected && from > to) return find_arc(c, to, from);
    const city *tail = &c->cities.at[from];
    return bsearch(&(arc){.from = from, .to = to}, c->arcs.at + tail->first, (size_t)(tail[1].first - tail->first),
                   sizeof(arc), compare_arcs);
}

static arc *read_arc(checker *c) {
    const int32_t from = read_city(c);
    arc *found = find_arc(c, from, read_city(c));
    return found ? found : &c->no_arc;
}

static void read_network(checker *c) {
    expect(c, "cities", "`cities` is expected");
    const int64_t count = read_within(c, 1, MOST_CITIES);
    RESIZE(c, c->cities, (size_t)count + 1);
    while (c->city_count < count) add_city(c);
    c->undirected = take(c, "undirected");
    if (!c->undirected) expect(c, "directed", "`directed` or `undirected` is expected");
    end_line(c);
    if (take(c, "unit")) {
        c->verdict.exponent = (int32_t)read_within(c, -400, 400);
        end_line(c);
    }
    RESIZE(c, c->arcs, 1);
    for (int32_t from = NONE; take(c, "from"); end_line(c)) {
        from = (int32_t)read_within(c, from + 1, c->city_count - 1);
        for (int32_t to = c->undirected ? from : NONE; has_more(c);) {
            to = (int32_t)read_within(c, to + 1, c->city_count - 1);
            require(c, to != from, "an arc must lead to another city");
            add_arc(c, from, to, read_within(c, -LONGEST, LONGEST));
        }
    }
    index_arcs(c);
}

/* ---- The question ---- */

/* Numbers the *stops*: the cities that a tour must visit. */
static void read_stops(checker *c) {
    const int64_t skipped = ++c->stamp, listed = ++c->stamp;
    city *cities = c->cities.at;
    for (; take(c, "skip"); end_line(c))
        while (has_more(c)) cities[read_city(c)].stamp = skipped;
    EACH (a, c->arcs) a->rides.most = cities[a->from].stamp != skipped && cities[a->to].stamp != skipped;
    c->revisits = take(c, "revisit");
    const bool all = !c->revisits || !has_more(c);
    while (!all && has_more(c)) {
        city *stop = &cities[read_city(c)];
        require(c, stop->stamp != skipped, "a stop is skipped");
        stop->stamp = listed;
    }
    if (c->revisits) end_line(c);
    for (city *v = cities; v < cities + c->city_count; v++)
        v->posed = (all ? v->stamp != skipped : v->stamp == listed) ? c->stop_count++ : NONE;
    require(c, c->stop_count >= (c->undirected ? 3 : 1), "there are too few stops");
}

static int32_t read_stop(checker *c) {
    const int32_t stop = c->cities.at[read_city(c)].posed;
    require(c, stop != NONE, "this city is no stop");
    return stop;
}

static void read_question(checker *c) {
    read_stops(c);
    for (; take(c, "forbid"); end_line(c)) read_arc(c)->rides.most = 0;
    for (; !c->revisits && take(c, "require"); end_line(c)) {
        range *rides = &read_arc(c)->rides;
        require(c, rides->most, "a required arc is missing or ruled out");
        rides->least = 1;
    }
    if ((c->open = take(c, "open"))) {
        if (take(c, "from")) c->ends[0] = read_stop(c);
        if (take(c, "to")) c->ends[1] = read_stop(c);
        if (c->stop_count > 1) c->origin = c->stop_count; /* the hub */
        require(c, c->ends[0] == NONE || c->ends[0] != c->ends[1] || !c->origin, "an open tour must end elsewhere");
        end_line(c);
    }
    for (; !c->open && take(c, "start"); end_line(c)) c->origin = read_stop(c);
    for (; !c->undirected && take(c, "before"); end_line(c)) {
        const int32_t from = read_stop(c), to = read_stop(c);
        APPEND(c, c->order, (arc){.from = from, .to = to});
        c->closed |= to == from || to == c->origin; /* no tour keeps such a pair */
    }
}

/* Sets each city's distance from a stop. The queue has the cities whose distance has just fallen. */
static void spread_from(checker *c, int32_t stop) {
    city *cities = c->cities.at;
    for (int32_t v = 0; v < c->city_count; v++) cities[v].distance = INT64_MAX;
    cities[c->members.at[0].city = stop].distance = 0;
    const int64_t queued = ++c->stamp;
    for (size_t done = 0, count = 1; done < count; done++) {
        city *near = &cities[c->members.at[done % c->members.room].city];
        near->stamp = 0;
        EACH_ARC_FROM (a, c, near - cities) {
            spend(c, 1);
            require(c, a->length >= 0 && near->distance <= LONGEST - a->length, "a path is negative or too long");
            if (near->distance + a->length >= cities[a->to].distance) continue;
            cities[a->to].distance = near->distance + a->length;
            if (cities[a->to].stamp != queued) c->members.at[count++ % c->members.room].city = a->to;
            cities[a->to].stamp = queued;
        }
    }
}

/* With revisits, a tour goes from stop to stop by shortest paths. So those take the place of the arcs. */
static void join_stops(checker *c) {
    for (size_t i = 0, count = c->arcs.count; c->undirected && i < count; i++) {
        const arc a = c->arcs.at[i];
        APPEND(c, c->arcs, (arc){a.to, a.from, a.length, a.rides});
    }
    index_arcs(c);
    RESIZE(c, c->members, (size_t)c->city_count);
    spend(c, (size_t)c->stop_count * (size_t)c->city_count);
    const size_t given = c->arcs.count;
    const city *cities = c->cities.at;
    for (int32_t stop = 0; stop < c->city_count; stop++) {
        if (cities[stop].posed == NONE) continue;
        spread_from(c, stop);
        for (int32_t v = c->undirected ? stop : 0; v < c->city_count; v++)
            if (v != stop && cities[v].posed != NONE && cities[v].distance != INT64_MAX)
                add_arc(c, stop, v, cities[v].distance);
    }
    for (size_t i = 0; i < given; i++) c->arcs.at[i].rides.most = 0;
}

/* An open tour is closed through one more city, the *hub*, by arcs of length 0. */
static void add_hub(checker *c) {
    const int32_t hub = add_city(c);
    for (int32_t v = 0; v < hub; v++)
        for (int end = 0; end < 2; end++) {
            const bool fixed = v == c->ends[end];
            if (!fixed && (v == c->ends[!end] || (c->undirected && end))) continue;
            add_arc(c, end ? v : hub, end ? hub : v, 0);
            c->arcs.at[c->arcs.count - 1].rides.least = fixed;
        }
}

/* A city has one exit and one entrance, or two edges. Required arcs may leave none for others. */
static void drop_rivals(checker *c) {
    city *cities = c->cities.at;
    const int room = c->undirected ? 2 : 1, in = !c->undirected;
    EACH (a, c->arcs) cities[a->from].taken[0] += (int32_t)a->rides.least;
    EACH (a, c->arcs) cities[a->to].taken[in] += (int32_t)a->rides.least;
    EACH (a, c->arcs)
        if (cities[a->from].taken[0] >= room || cities[a->to].taken[in] >= room) a->rides.most = a->rides.least;
}

/* A required edge gets a city of its own in the middle, unless it is one of two at the hub. */
static void add_links(checker *c) {
    const bool both_ends = c->ends[0] != NONE && c->ends[1] != NONE;
    for (size_t i = 0, count = c->arcs.count; i < count; i++) {
        const arc a = c->arcs.at[i];
        if (!a.rides.least || (both_ends && a.to == c->stop_count)) continue;
        const int32_t link = add_city(c);
        c->arcs.at[i].rides.most = 0;
        add_arc(c, a.from, link, a.length / 2);
        add_arc(c, a.to, link, a.length - a.length / 2);
    }
}

/* Leaves a network whose tours are the question's answers, at the same lengths. */
static void pose(checker *c) {
    if (c->revisits) join_stops(c);
    index_arcs(c);
    EACH (a, c->arcs) {
        a->from = c->cities.at[a->from].posed;
        a->to = c->cities.at[a->to].posed;
    }
    c->city_count = c->stop_count;
    if (c->stop_count == 1) add_arc(c, 0, 0, 0);
    if (c->stop_count > 1 && c->open) add_hub(c);
    drop_rivals(c);
    if (c->undirected) add_links(c);
    index_arcs(c);
    RESIZE(c, c->costs, c->arcs.count);
}

/* ---- The claim ---- */

static void read_tour(checker *c) {
    const int64_t visited = ++c->stamp;
    const int32_t first = read_city(c);
    wide length = 0, required = 0;
    EACH (a, c->arcs) required += a->rides.least;
    for (int32_t left = c->city_count, from = first, to; left--; from = to) {
        to = left ? read_city(c) : first;
        const arc *ridden = find_arc(c, from, to);
        require(c, ridden, "the tour rides an arc that is not there");
        require(c, c->cities.at[to].stamp != visited, "the tour visits a city twice");
        c->cities.at[to].stamp = visited;
        c->cities.at[from].distance = left;
        length += ridden->length;
        required -= ridden->rides.least;
    }
    require(c, first == c->origin || !c->order.count, "under an order, the tour must begin at the origin");
    EACH (p, c->order) require(c, c->cities.at[p->from].distance > c->cities.at[p->to].distance, "a pair is reversed");
    require(c, required == 0, "the tour misses a required arc");
    require(c, -LONGEST <= length && length <= LONGEST, "the tour is too long");
    c->verdict.length = (int64_t)length;
    end_line(c);
}

static void read_claim(checker *c) {
    expect(c, "claim", "`claim` is expected");
    c->verdict.no_tour = take(c, "none");
    if (!c->verdict.no_tour) c->verdict.bound = read_within(c, -LONGEST, LONGEST);
    end_line(c);
    if ((c->verdict.has_tour = take(c, "tour"))) read_tour(c);

    int64_t step = 0; /* divides every arc's length, and so every tour's */
    for (int32_t v = 0; v < c->city_count; v++) {
        int64_t longest = 0;
        EACH_ARC_FROM (a, c, v) {
            for (int64_t rest = llabs(a->length), next; rest && step != 1; step = rest, rest = next) next = step % rest;
            if (a->length > longest) longest = a->length;
        }
        c->longest_left += (wide)longest * (c->undirected ? 2 : 1);
    }
    if (c->verdict.no_tour) return; /* no tour at all is longer than that */
    const wide below = (wide)c->verdict.bound - 1;
    c->longest_left = step ? below - (below % step + step) % step : below;
}

/* ---- Branches ---- */

/* Holds until the branch at hand is done. */
static void restrict_to(checker *c, range *r, int64_t least, int64_t most) {
    const range both = {least > r->least ? least : r->least, most < r->most ? most : r->most};
    if (both.least > both.most) c->closed = true;
    if (c->closed || (both.least == r->least && both.most == r->most)) return;
    if (c->splits.count) APPEND(c, c->changes, (change){r, *r});
    *r = both;
}

static cut *read_known_cut(checker *c) { return c->cuts.at[read_within(c, 0, (int64_t)c->cuts.count - 1)]; }

/* A whole number is at most `below`, or else at least one more. */
static void read_split(checker *c) {
    const bool on_arc = take(c, "arc");
    if (!on_arc) expect(c, "cut", "`arc` or `cut` is expected");
    range *halved = on_arc ? &read_arc(c)->rides : &read_known_cut(c)->total;
    const split s = {halved, on_arc ? 0 : read_within(c, -LONGEST, LONGEST), c->changes.count, c->closed, false};
    APPEND(c, c->splits, s);
    restrict_to(c, s.halved, INT64_MIN, s.below);
}

/* Goes on to the next side of a split. False if none is left. */
static bool leave_branch(checker *c) {
    require(c, c->closed, "this branch is not closed");
    for (; c->splits.count; c->splits.count--) {
        split *s = &c->splits.at[c->splits.count - 1];
        for (; c->changes.count > s->changes_before; c->changes.count--)
            *c->changes.at[c->changes.count - 1].changed = c->changes.at[c->changes.count - 1].before;
        if (s->on_second_side) continue;
        s->on_second_side = true;
        c->closed = s->was_closed;
        restrict_to(c, s->halved, s->below + 1, INT64_MAX);
        return true;
    }
    return false;
}

/* ---- Cuts: the proof names the sets, and the right side is worked out here ---- */

/* Reads `/ CITY...` for each set, and leaves the cities in c->members. Returns a bit for each set that is marked
 * `not`. */
static uint64_t read_sets(checker *c, cut *k) {
    uint64_t turned = 0;
    c->members.count = 0;
    for (; take(c, "/"); k->set_count++) {
        require(c, k->set_count < MOST_SETS, "a cut has too many sets");
        const uint64_t bit = UINT64_C(1) << k->set_count;
        if (k->kind == TEETH && take(c, "not")) turned |= bit;
        for (; has_more(c); k->sizes[k->set_count]++) {
            const int32_t v = read_city(c);
            require(c, !(c->cities.at[v].sets & bit), "a set names a city twice");
            if (!c->cities.at[v].sets) APPEND(c, c->members, (member){v, 0});
            c->cities.at[v].sets |= bit;
        }
    }
    EACH (m, c->members) {
        m->sets = c->cities.at[m->city].sets;
        c->cities.at[m->city].sets = 0;
    }
    return turned;
}

static void require_proper(checker *c, int32_t size) {
    require(c, size > 0 && size < c->city_count, "a set must hold some cities, but not all");
}

/* The first h sets are nested *handles*, and the other t are *teeth*, t odd. A city's *level* is the number of handles
 * that hold it. A tooth holds the levels 0 and h, and its weight w is the widest step between the levels that it holds.
 * A handle's weight is 1. Two teeth share cities on one level at most, so no arc crosses a handle within both.
 *
 * A tour that passes through a tooth k times crosses all but (k - 1) w of the handles within it. And it crosses a
 * handle that s teeth leave uncrossed t + 1 - 2s times or more: t - s would do, but if s is 0 the number must still be
 * even. So, weighted, it leaves the sets at least h (t + 1) / 2 + Σ w times. It leaves a set, or the set of all other
 * cities, once for each city there that it does not leave by an arc within. */
static void build_teeth(checker *c, cut *k, int32_t h, uint64_t turned) {
    const int32_t t = k->set_count - h;
    require(c, t % 2 == 1, "the number of teeth must be odd");
    uint64_t levels[MOST_SETS] = {0}; /* of each tooth, a bit for each */
    int8_t meet_at[MOST_SETS][MOST_SETS] = {{0}};
    const size_t count = c->members.count;
    for (size_t i = 0; i < count + (count < (size_t)c->city_count); i++) { /* and one of the rest */
        const uint64_t sets = (i < count ? c->members.at[i].sets : 0) ^ turned;
        const uint64_t handles = sets & ((UINT64_C(1) << h) - 1), teeth = sets ^ handles;
        const int level = __builtin_popcountll(handles);
        require(c, handles >> (h - level) == (UINT64_C(1) << level) - 1, "each handle must lie within the next");
        for (uint64_t one = teeth; one; one &= one - 1) {
            levels[__builtin_ctzll(one)] |= UINT64_C(1) << level;
            for (uint64_t other = one & (one - 1); other; other &= other - 1) {
                int8_t *met = &meet_at[__builtin_ctzll(one)][__builtin_ctzll(other)];
                require(c, !*met || *met == level + 1, "two teeth must meet on one level only");
                *met = (int8_t)(level + 1);
            }
        }
    }
    k->total.most = -(int64_t)h * (t + 1) / 2;
    for (int32_t i = 0; i < k->set_count; i++) {
        require_proper(c, k->sizes[i]);
        require(c, i < h || (levels[i] & levels[i] >> h & 1), "a tooth must reach into all handles, and out of all");
        k->within[i] = 1;
        for (int32_t level = 1, step = 1; i >= h && level <= h; step = levels[i] >> level++ & 1 ? 1 : step + 1)
            k->within[i] = larger(k->within[i], step);
        k->total.most += (int64_t)k->within[i] * (k->sizes[i] - (i >= h));
    }
}

/* A tour leaves each city of the first set once, enters each of the second once, and rides fewer arcs within each
 * further set than that has cities. Add all this up, halve it, and round down. */
static void build_halves(checker *c, cut *k) {
    for (int32_t i = 2; i < k->set_count; i++) require_proper(c, k->sizes[i]);
    for (int32_t i = 0; i < k->set_count; i++) k->total.most += k->sizes[i] - (i >= 2);
    k->total.most /= 2;
}

/* The most that a path through the sets of a table can weigh. */
static int32_t heaviest_path(checker *c, const cut *k) {
    /* For each subset of them and each set in it: the most, if the path starts there. */
    int16_t(*from)[MOST_TABLE_SETS] = resize(c, NULL, (size_t)1 << k->set_count, sizeof *from);
    int32_t most = 0;
    for (int32_t subset = 0; subset < 1 << k->set_count; subset++) {
        for (int32_t v = 0; v < MOST_TABLE_SETS; v++) from[subset][v] = INT16_MIN;
        for (int32_t rest = subset; rest; rest &= rest - 1) {
            const int32_t v = __builtin_ctz((unsigned)rest);
            int16_t best = 0;
            for (int32_t u = 0; u < MOST_TABLE_SETS; u++) {
                const int16_t by_u = (int16_t)(k->between[v][u] + from[subset ^ 1 << v][u]);
                best = by_u > best ? by_u : best;
            }
            most = larger(most, from[subset][v] = best);
        }
    }
    free(from);
    return most;
}

/* The sets are disjoint and leave a city out, and a weight is given for arcs between them. A tour that visits each set
 * once weighs no more than a path through them. One that visits a set again has one arc less within it, and skipping
 * that visit loses no more than the weight set here for such an arc. If the visit lies between two to one other set,
 * those merge, and each of the two sets pays for one arc. */
static void build_table(checker *c, cut *k) {
    const int32_t n = k->set_count;
    require(c, n <= MOST_TABLE_SETS, "a table has too many sets");
    require_proper(c, (int32_t)c->members.count);
    EACH (m, c->members) require(c, !(m->sets & (m->sets - 1)), "the sets of a table must share no city");
    int16_t(*w)[MOST_TABLE_SETS] = k->between;
    end_line(c);
    expect(c, "weights", "`weights` is expected");
    while (has_more(c)) {
        const int64_t from = read_within(c, 0, n - 1), to = read_within(c, 0, n - 1);
        require(c, from != to, "a weight must be between two sets");
        w[from][to] = (int16_t)read_within(c, 0, MOST_WEIGHT);
    }
    k->total.most = heaviest_path(c, k);
    for (int32_t v = 0; v < n; v++) {
        require_proper(c, k->sizes[v]);
        for (int32_t i = 0; i < n; i++)
            for (int32_t j = 0; j < n; j++)
                k->within[v] = larger(k->within[v], i == j ? larger(w[i][v], w[v][i]) : w[i][v] + w[v][j] - w[i][j]);
        k->total.most += (int64_t)k->within[v] * (k->sizes[v] - 1);
    }
}

/* Gives a bit to each city that the order puts later, or else sooner, than one with the bit `seed`. */
static void follow_order(checker *c, uint64_t seed, uint64_t bit, bool later) {
    for (size_t i = 0, idle = 0; idle < c->order.count; i = (i + 1) % c->order.count, spend(c, 1)) {
        const arc *p = &c->order.at[i];
        city *near = &c->cities.at[later ? p->from : p->to], *far = &c->cities.at[later ? p->to : p->from];
        idle = near->sets & (seed | bit) && !(far->sets & bit) ? 0 : idle + 1;
        if (!idle) far->sets |= bit;
    }
}

/* The first two sets are *inside*. The first is *early*, and all before the third, which is *late*. From the last early
 * city to the first late one, or from or to the origin for an empty set, a tour passes nothing *barred*: the origin, or
 * a city before an early or after a late one. So it rides from inside to a city that is neither inside nor barred. */
static void build_order(checker *c, cut *k) {
    enum { EARLY = 1, INSIDE = 3, LATE = 4, SOONER = 8, LATER = 16, ONE = 32, PAST_IT = 64 };
    city *cities = c->cities.at, *origin = &cities[c->origin];
    EACH (m, c->members) require(c, (cities[m->city].sets = m->sets) <= LATE, "a city must be either inside or late");
    require(c, k->sizes[origin->sets & INSIDE ? 2 : 0], "the stretch must begin inside, and end outside");
    for (const member *m = c->members.at; k->sizes[2] && m < c->members.at + k->sizes[0]; m++) {
        cities[m->city].sets |= ONE;
        follow_order(c, ONE, PAST_IT, true);
        for (city *v = cities; v < cities + c->city_count; v++->sets &= INSIDE | LATE, spend(c, 1))
            require(c, !(v->sets & LATE) || v->sets & PAST_IT, "each early city must come before each late one");
    }
    follow_order(c, EARLY, SOONER, false);
    follow_order(c, LATE, LATER, true);
    origin->sets = (origin->sets & INSIDE) | (k->sizes[0] && k->sizes[2] ? SOONER : 0);
    *k = (cut){.kind = TABLE, .within = {1}, .between = {{0, 1}}, .total.most = -1}; /* of inside, and barred */
    c->members.count = 0;
    for (int32_t v = 0; v < c->city_count; cities[v++].sets = 0) {
        const bool inside = cities[v].sets & INSIDE;
        if (inside || cities[v].sets & (SOONER | LATER)) APPEND(c, c->members, (member){v, inside ? 1 : 2});
        k->total.most += inside;
    }
}

/* A cut takes a new number, or that of one which is then forgotten. */
static void read_cut(checker *c) {
    const size_t number = (size_t)read_within(c, 0, (int64_t)c->cuts.count);
    if (number == c->cuts.count) APPEND(c, c->cuts, NULL);
    if (c->cuts.at[number])
        EACH (s, c->splits) require(c, s->halved != &c->cuts.at[number]->total, "a split needs this cut");
    cut k = {.kind = take(c, "teeth") ? TEETH : take(c, "halves") ? HALVES : take(c, "order") ? ORDER : TABLE};
    if (k.kind == TABLE) expect(c, "table", "`teeth`, `halves`, `order` or `table` is expected");
    const int32_t handles = k.kind == TEETH ? (int32_t)read_within(c, 0, MOST_SETS - 1) : 0;
    const uint64_t turned = read_sets(c, &k);
    if (k.kind == TEETH) build_teeth(c, &k, handles, turned);
    if (k.kind == HALVES) build_halves(c, &k);
    if (k.kind == TABLE) build_table(c, &k);
    if (k.kind == ORDER) build_order(c, &k);
    k.member_count = (int32_t)c->members.count;
    cut *kept = resize(c, c->cuts.at[number], 1, sizeof k + c->members.count * sizeof(member));
    *(c->cuts.at[number] = kept) = k;
    for (int32_t i = 0; i < k.member_count; i++) kept->members[i] = c->members.at[i];
}

/* Both ends are in some set; otherwise the weight is 0. */
static int32_t weight_of(const cut *k, uint64_t tail, uint64_t head) {
    if (k->kind == TABLE && tail != head) return k->between[__builtin_ctzll(tail)][__builtin_ctzll(head)];
    if (k->kind == HALVES) return __builtin_popcountll((tail & 1) | (head & 2) | (tail & head & ~UINT64_C(3))) / 2;
    int32_t weight = 0;
    for (uint64_t both = tail & head; both; both &= both - 1) weight += k->within[__builtin_ctzll(both)];
    return weight;
}

/* ---- Switches: for networks with at most two arcs out of each city, and two in ---- */

/* Marks a city's loop, and adds it to c->members. The switches that bear the stamp count as flipped. */
static void gather_loop(checker *c, int32_t v) {
    while (c->cities.at[v].stamp != c->stamp) {
        c->cities.at[v].stamp = c->stamp;
        APPEND(c, c->members, (member){v, 0});
        const junction *j = &c->cover.at[v];
        v = (j->lead != NONE && c->cover.at[j->lead].flipped == c->stamp ? j->other : j->kept)->to;
    }
}

/* A *cover* gives each city an arc to keep, so that they form loops. A city that takes its other arc pushes a rival off
 * its kept one, who pushes a further rival. Unless that comes round to the first, it cannot happen. The cities of such
 * a round are a *switch*: all keep their arcs, or all *flip*. */
static void read_cover(checker *c) {
    require(c, !c->undirected && !c->splits.count && !c->cover.count, "no cover can stand here");
    const int32_t n = c->city_count;
    for (int32_t v = 0; v < n; v++) APPEND(c, c->cover, (junction){.rival = NONE, .lead = NONE});
    junction *cover = c->cover.at;
    city *cities = c->cities.at;
    const int64_t by_kept = ++c->stamp, by_both = ++c->stamp, passed = ++c->stamp;
    for (int32_t v = 0; v < n; v++) {
        arc *kept = cover[v].kept = find_arc(c, v, read_city(c));
        require(c, kept && cities[kept->to].stamp != by_kept, "these arcs are no cover");
        cities[kept->to].stamp = by_kept;
        cover[kept->to].before = v;
    }
    EACH (a, c->arcs) {
        if (a == cover[a->from].kept) continue;
        require(c, !cover[a->from].other, "a city has more than two arcs out");
        require(c, cities[a->to].stamp != by_both, "a city has more than two arcs in");
        cities[a->to].stamp = by_both;
        cover[a->from].other = a;
        cover[a->from].rival = cover[a->to].before;
    }
    for (int32_t first = 0, v; first < n; first++) {
        if (cities[first].stamp == passed) continue;
        for (v = first; v != NONE && cities[v].stamp != passed; v = cover[v].rival) cities[v].stamp = passed;
        if (v != first) continue;
        for (; cover[v].lead == NONE; v = cover[v].rival, cover[first].size++) cover[v].lead = first;
    }
    const int64_t counted = ++c->stamp;
    for (int32_t v = 0; v < n; gather_loop(c, v++)) c->loop_count += cities[v].stamp != counted;
}

/* A switch's variable is its lead's other arc. */
static wide *cost_of_flip(const checker *c, int32_t lead) { return &c->costs.at[c->cover.at[lead].other - c->arcs.at]; }

/* Moves all costs, and all that is known of the arcs, onto the switches. A lead comes before the rest of its switch. */
static void fold(checker *c) {
    require(c, c->cover.count && c->root == NONE, "`fold` needs a cover, and comes once in a sum");
    c->root = read_city(c);
    EACH (j, c->cover) {
        wide *kept = &c->costs.at[j->kept - c->arcs.at], *other = j->other ? &c->costs.at[j->other - c->arcs.at] : kept;
        const wide if_kept = *kept, if_flipped = *other;
        *kept = *other = j->credit = j->paid = 0;
        add_product(c, &c->constant, if_kept, 1);
        if (j->lead == NONE) continue;
        add_product(c, cost_of_flip(c, j->lead), if_flipped, 1);
        add_product(c, cost_of_flip(c, j->lead), if_kept, -1);
        range *flips = &c->cover.at[j->lead].other->rides;
        restrict_to(c, flips, j->other->rides.least, j->other->rides.most);
        restrict_to(c, flips, 1 - j->kept->rides.most, 1 - j->kept->rides.least);
    }
}

/* A tour's flips connect all loops. Spread out from the root, and enter each flipped switch once, from one of its
 * loops. Any set of other loops is then reached by a switch that was entered from outside the set. Each such way to
 * enter gets the multiplier as credit. A switch is entered in one way at most, so its flip is paid its largest
 * credit. */
static void add_reach(checker *c, wide multiplier) {
    const int64_t inside = ++c->stamp;
    c->members.count = 0;
    do gather_loop(c, read_city(c));
    while (has_more(c));
    require(c, c->cities.at[c->root].stamp != inside, "the root needs no reaching");
    add_product(c, &c->constant, multiplier, 1);
    junction *cover = c->cover.at;
    EACH (m, c->members) {
        const int32_t lead = cover[m->city].lead;
        if (lead == NONE || cover[lead].seen == inside) continue;
        cover[lead].seen = inside;
        const wide paid_before = cover[lead].paid;
        for (int32_t v = lead, left = cover[lead].size; left--; v = cover[v].rival) {
            if (c->cities.at[v].stamp != inside) add_product(c, &cover[v].credit, multiplier, 1);
            if (cover[v].credit > cover[lead].paid) cover[lead].paid = cover[v].credit;
        }
        add_product(c, cost_of_flip(c, lead), cover[lead].paid - paid_before, -1);
    }
}

/* With just the listed switches flipped, a city lies on a loop that is no tour. A switch that lies wholly on it cannot
 * lead off it. So a tour sets differently one that lies partly on it. */
static void add_loop(checker *c, wide multiplier) {
    junction *cover = c->cover.at;
    const int64_t stamp = ++c->stamp;
    const int32_t first = read_city(c);
    while (has_more(c)) {
        const int32_t lead = cover[read_city(c)].lead;
        require(c, lead != NONE, "this city is in no switch");
        cover[lead].flipped = stamp;
    }
    c->members.count = 0;
    gather_loop(c, first);
    require_proper(c, (int32_t)c->members.count);
    add_product(c, &c->constant, multiplier, 1);
    EACH (m, c->members) {
        const junction *j = &cover[m->city];
        if (j->lead == NONE || c->cities.at[j->rival].stamp == stamp || cover[j->lead].seen == stamp) continue;
        cover[j->lead].seen = stamp;
        const bool flipped = cover[j->lead].flipped == stamp;
        add_product(c, cost_of_flip(c, j->lead), multiplier, flipped ? 1 : -1);
        add_product(c, &c->constant, multiplier, flipped ? -1 : 0);
    }
}

/* Flipping a switch of an odd number of cities changes the number of loops by an even number. So if that is even, a
 * tour flips a switch of even size. */
static void add_parity(checker *c, wide multiplier) {
    require(c, c->loop_count % 2 == 0, "the number of loops is odd");
    add_product(c, &c->constant, multiplier, 1);
    EACH (j, c->cover)
        if (j->size && j->size % 2 == 0) add_product(c, cost_of_flip(c, j->lead), multiplier, -1);
}

/* ---- Sums ---- */

/* A tour leaves each city once and enters it once, so it pays each price once. An edge's direction is unknown: there, a
 * city has one price, which is paid at both of its edges. */
static void add_prices(checker *c) {
    const int32_t n = c->city_count, count = c->undirected ? n : 2 * n;
    for (c->prices.count = 0; c->prices.count < (size_t)count;) APPEND(c, c->prices, read_number(c, true));
    EACH (price, c->prices) add_product(c, &c->constant, *price, c->undirected ? 2 : 1);
    for (size_t i = 0; i < c->arcs.count; i++) {
        add_product(c, &c->costs.at[i], c->prices.at[c->arcs.at[i].from], -1);
        add_product(c, &c->costs.at[i], c->prices.at[count - n + c->arcs.at[i].to], -1);
    }
}

/* An edge gets the lesser weight of its two directions. */
static void add_cut(checker *c) {
    const cut *k = read_known_cut(c);
    const wide multiplier = read_number(c, true);
    add_product(c, &c->constant, multiplier, multiplier > 0 ? -k->total.most : -k->total.least);
    for (int32_t i = 0; i < k->member_count; i++) c->cities.at[k->members[i].city].sets = k->members[i].sets;
    for (const member *tail = k->members; tail < k->members + k->member_count; tail++)
        EACH_ARC_FROM (a, c, tail->city) {
            const uint64_t head = c->cities.at[a->to].sets;
            int32_t weight = head ? weight_of(k, tail->sets, head) : 0;
            if (weight && c->undirected) weight = -larger(-weight, -weight_of(k, head, tail->sets));
            if (weight) add_product(c, &c->costs.at[a - c->arcs.at], multiplier, weight);
        }
    for (int32_t i = 0; i < k->member_count; i++) c->cities.at[k->members[i].city].sets = 0;
}

/* The sum is least with each variable at its cheaper end. If even that is more than the supposed tour allows, the
 * branch is closed. Otherwise, a variable whose other end would make it so is fixed. */
static void conclude_sum(checker *c, wide scale) {
    wide slack = 0;
    add_product(c, &slack, scale, c->longest_left);
    add_product(c, &slack, c->constant, -1);
    for (size_t i = 0; i < c->arcs.count; i++) {
        const range rides = c->arcs.at[i].rides;
        add_product(c, &slack, c->costs.at[i], c->costs.at[i] > 0 ? -rides.least : -rides.most);
    }
    if (slack < 0) c->closed = true;
    for (size_t i = 0; i < c->arcs.count && !c->closed; i++) {
        range *rides = &c->arcs.at[i].rides;
        if (c->costs.at[i] > slack) restrict_to(c, rides, rides->least, rides->least);
        if (c->costs.at[i] < -slack) restrict_to(c, rides, rides->most, rides->most);
    }
    if (!c->splits.count && !c->cover.count) index_arcs(c); /* nothing points at them yet */
}

static void read_sum(checker *c) {
    const wide scale = read_number(c, false);
    end_line(c);
    c->constant = 0;
    c->root = NONE;
    memset(c->costs.at, 0, c->arcs.count * sizeof(wide));
    for (size_t i = 0; i < c->arcs.count; i++) add_product(c, &c->costs.at[i], scale, c->arcs.at[i].length);
    for (; !take(c, "end"); end_line(c)) {
        if (take(c, "prices")) add_prices(c);
        else if (take(c, "cuts"))
            while (has_more(c)) add_cut(c);
        else if (take(c, "fold")) fold(c);
        else if (c->root != NONE && take(c, "reach")) add_reach(c, read_number(c, false));
        else if (c->root != NONE && take(c, "loop")) add_loop(c, read_number(c, false));
        else if (c->root != NONE && take(c, "parity")) add_parity(c, read_number(c, false));
        else expect(c, "end", "this line does not belong in a sum");
    }
    conclude_sum(c, scale);
}

/* ---- The whole ---- */

static void read_proof(checker *c) {
    advance(c);
    require(c, take(c, "boucle") && take(c, "proof"), "this is no proof");
    expect(c, "1", "the proof's version is unknown");
    end_line(c);
    read_network(c);
    read_question(c);
    pose(c);
    read_claim(c);
    for (bool open = true; open; end_line(c)) {
        if (take(c, "cut")) read_cut(c);
        else if (take(c, "cover")) read_cover(c);
        else if (take(c, "sum")) read_sum(c);
        else if (take(c, "split")) read_split(c);
        else {
            expect(c, "done", "this line does not belong in a tree");
            open = leave_branch(c);
        }
    }
    require(c, !c->word[0], "the proof goes on after its last branch");
    c->verdict.valid = true;
}

static verdict verify(proof_source *source, void *user) {
    checker *const c = malloc(sizeof *c);
    if (!c) return (verdict){.out_of_memory = true, .fault = "out of memory"};
    *c = (checker){.source = source, .user = user, .allowance = 1 << 28, .word = "\n", .ends = {NONE, NONE}};
    if (!setjmp(c->refusal)) read_proof(c);
    const verdict v = c->verdict;
    EACH (k, c->cuts) free(*k);
    void *const blocks[] = {c->cities.at, c->arcs.at,    c->cuts.at,  c->members.at, c->cover.at,
                            c->splits.at, c->changes.at, c->costs.at, c->prices.at,  c->order.at};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) free(blocks[i]);
    free(c);
    return v;
}

#ifndef VERIFY_WITHOUT_MAIN
static size_t read_file(void *file, char *bytes, size_t size) { return fread(bytes, 1, size, file); }

int main(int count, char **arguments) {
    if (count != 2 || (arguments[1][0] == '-' && arguments[1][1])) {
        fputs("Usage: boucle-verify PROOF\nPROOF is a text file, or - for standard input.\n", stderr);
        return 2;
    }
    FILE *file = strcmp(arguments[1], "-") ? fopen(arguments[1], "rb") : stdin;
    const verdict v = file ? verify(read_file, file) : (verdict){0};
    if (!file || ferror(file)) return perror(arguments[1]), 2;
    if (!v.valid) {
        fprintf(stderr, "%s:%lld: %s\n", arguments[1], (long long)v.line, v.fault);
        return v.out_of_memory ? 2 : 1;
    }
    const long long bound = v.bound, length = v.length;
    if (v.no_tour) printf("valid: there is no tour");
    else if (v.has_tour && length == bound) printf("valid: the shortest tour has length %lld", length);
    else if (v.has_tour) printf("valid: the shortest tour has a length from %lld to %lld", bound, length);
    else printf("valid: no tour is shorter than %lld", bound);
    if (v.exponent && !v.no_tour) printf(", in units of 1e%d", v.exponent);
    return puts("") == EOF || fflush(stdout) ? 2 : 0;
}
#endif
