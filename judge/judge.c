/* Tour de France (BAPC 2015, problem J): the shortest closed tour of a network with at most two
 * arcs out of and into each city.
 *
 * The arcs fall into switches, of which a tour rides one side or the other. The cheap sides make
 * some loops, and a bounded search finds the cheapest flips that join them into one.
 * docs/contest.md walks through it. This file needs only libc. */
#define _POSIX_C_SOURCE 200809L /* for getchar_unlocked */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { NONE = -1 };
#define NO_TOUR INT64_MAX
#define LARGEST INT64_C(1000000000000000000) /* of any number, and of a tour's length */

typedef struct arc {
    int to;
    int64_t length;
} arc;

typedef struct city {
    arc out[2]; /* out[0] is the one that is ridden for now */
    int from[2];
    int out_count, in_count;
    bool chained;
} city;

/* A switch, under a name that C allows. Flipping it makes each of its cities ride its other arc. */
typedef struct toggle {
    const int *cities;
    int size;
    int64_t cost;   /* what the flip adds to the length; never negative */
    int64_t unpaid; /* the part of that cost which the bound has not counted */
} toggle;

typedef struct loop {
    int part;     /* another loop of the same part, or itself if it stands for the part */
    int ways_out; /* how many open switches leave it */
    int64_t seen; /* the last visit that met it */
} loop;

/* A switch that touches several parts. */
typedef struct bridge {
    toggle *toggle;
    int joins; /* one less than the parts that it touches */
} bridge;

typedef struct network {
    int city_count, switch_count;
    city *cities;
    toggle *switches;
    int *chain; /* the cities, switch by switch */
    int64_t best;

    int *loop_of; /* by city. These are scratch, which each step of the search writes anew. */
    loop *loops;
    bridge *bridges;
    int64_t visit;
} network;

/* ---- Reading ---- */

static long long line_number;

static _Noreturn void fail(const char *cause)
{
    fprintf(stderr, "line %lld: %s\n", line_number, cause);
    exit(2);
}

static void *allocate(int count, size_t size)
{
    void *memory = malloc(((size_t)count + 1) * size);
    if (!memory) fail("out of memory");
    return memory;
}

static bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static bool is_blank(int c)
{
    return c == ' ' || c == '\t' || c == '\r';
}

/* Reads the number that starts with *c, and leaves the character after it there. */
static int64_t read_number(int *c)
{
    const bool negative = *c == '-';
    if (negative || *c == '+') *c = getchar_unlocked();
    if (!is_digit(*c)) fail("expected a whole number");
    int64_t value = 0;
    for (; is_digit(*c); *c = getchar_unlocked()) {
        if (value >= LARGEST / 10) fail("a number is too large");
        value = 10 * value + (*c - '0');
    }
    if (!is_blank(*c) && *c != '\n' && *c != EOF) fail("expected a whole number");
    return negative ? -value : value;
}

/* Reads the next line that is not empty. Returns how many numbers it has, or 0 at the end. */
static int read_line(int64_t numbers[3])
{
    for (;;) {
        int count = 0, c = getchar_unlocked();
        if (++line_number == 1 && c == 0xEF) /* a byte order mark */
            for (int i = 0; i < 3; i++) c = getchar_unlocked();
        while (c != '\n' && c != EOF) {
            if (is_blank(c))
                c = getchar_unlocked();
            else if (count < 3)
                numbers[count++] = read_number(&c);
            else
                fail("expected the end of the line");
        }
        if (count || c == EOF) return count;
    }
}

/* No tour needs an arc from a city to itself, or the longer of two that have the same ends. */
static void add_arc(network *g, int from, int to, int64_t length)
{
    if (from == to) return;
    if (llabs(length) > LARGEST / g->city_count) fail("the length is too large to add up");
    city *tail = &g->cities[from], *head = &g->cities[to];
    for (arc *twin = tail->out; twin < tail->out + tail->out_count; twin++) {
        if (twin->to != to) continue;
        if (length < twin->length) twin->length = length;
        return;
    }
    if (tail->out_count == 2 || head->in_count == 2)
        fail("a city has more than two arcs out or in: use the full program");
    tail->out[tail->out_count++] = (arc){to, length};
    head->from[head->in_count++] = from;
}

static network read_network(int64_t city_count, int64_t arc_count)
{
    if (city_count < 1 || city_count > INT32_MAX || arc_count < 0)
        fail("a case cannot have that many cities or arcs");
    const int n = (int)city_count;
    network g = {.city_count = n,
                 .cities = calloc((size_t)n, sizeof(city)),
                 .switches = allocate(n / 2, sizeof(toggle)),
                 .chain = allocate(n, sizeof(int)),
                 .loop_of = allocate(n, sizeof(int)),
                 .loops = allocate(n / 2, sizeof(loop)),
                 .bridges = allocate(n / 2, sizeof(bridge))};
    if (!g.cities) fail("out of memory");
    for (int64_t i = 0, line[3]; i < arc_count; i++) {
        if (read_line(line) != 3) fail("expected an arc: from, to, length");
        if (line[0] < 0 || line[0] >= n || line[1] < 0 || line[1] >= n)
            fail("a city is out of range: they are numbered from 0");
        add_arc(&g, (int)line[0], (int)line[1], line[2]);
    }
    return g;
}

static void free_network(network *g)
{
    free(g->cities);
    free(g->switches);
    free(g->chain);
    free(g->loop_of);
    free(g->loops);
    free(g->bridges);
}

/* ---- Switches ---- */

static void change_arc(city *c)
{
    const arc ridden = c->out[0];
    c->out[0] = c->out[1];
    c->out[1] = ridden;
}

static void flip(network *g, const toggle *s)
{
    for (int i = 0; i < s->size; i++) change_arc(&g->cities[s->cities[i]]);
}

/* If a city rides its first arc, the rival for that arc's head must ride its other one, and so on.
 * Lists these cities and returns how many they are, or 0 if a rival has no other arc. */
static int follow_chain(network *g, int start, int *chain)
{
    for (int size = 0, at = start;;) {
        chain[size++] = at;
        g->cities[at].chained = true;
        const int head = g->cities[at].out[0].to;
        if (g->cities[head].in_count == 1) return size;
        const int *from = g->cities[head].from;
        at = from[0] == at ? from[1] : from[0];
        if (at == start) return size;
        if (g->cities[at].out_count == 1) return 0;
        if (g->cities[at].out[0].to == head) change_arc(&g->cities[at]);
    }
}

/* A chain that starts at a city with one way out is forced. False if there is no tour. */
static bool ride_forced_arcs(network *g)
{
    for (int c = 0; c < g->city_count; c++) {
        if (g->cities[c].out_count == 0) return false;
        if (g->cities[c].out_count == 1 && !follow_chain(g, c, g->chain)) return false;
    }
    return true;
}

/* Every other chain comes back to its start, and is a switch. Each is left on its cheap side. */
static void find_switches(network *g)
{
    int *chain = g->chain;
    for (int c = 0; c < g->city_count; c++) {
        if (g->cities[c].chained) continue;
        toggle s = {.cities = chain, .size = follow_chain(g, c, chain)};
        for (int i = 0; i < s.size; i++) {
            const arc *out = g->cities[chain[i]].out;
            s.cost += out[1].length - out[0].length;
        }
        if (s.cost < 0) flip(g, &s);
        s.cost = llabs(s.cost);
        g->switches[g->switch_count++] = s;
        chain += s.size;
    }
}

/* ---- Loops ---- */

/* Numbers the loops that the ridden arcs make, and returns how many they are. */
static int find_loops(network *g)
{
    int count = 0;
    for (int c = 0; c < g->city_count; c++) g->loop_of[c] = NONE;
    for (int c = 0; c < g->city_count; c++) {
        if (g->loop_of[c] != NONE) continue;
        for (int at = c; g->loop_of[at] == NONE; at = g->cities[at].out[0].to)
            g->loop_of[at] = count;
        g->loops[count] = (loop){.part = count};
        count++;
    }
    return count;
}

static bool leaves(const network *g, const toggle *s, int which)
{
    int inside = 0;
    for (int i = 0; i < s->size; i++) inside += g->loop_of[s->cities[i]] == which;
    return inside > 0 && inside < s->size;
}

/* The loop that is hardest to leave: the fewest open switches do. */
static int hardest_loop(network *g, int loop_count, const toggle *open, int open_count)
{
    for (const toggle *s = open; s < open + open_count; s++) {
        if (!leaves(g, s, g->loop_of[s->cities[0]])) continue;
        g->visit++;
        for (int i = 0; i < s->size; i++) {
            loop *touched = &g->loops[g->loop_of[s->cities[i]]];
            touched->ways_out += touched->seen != g->visit;
            touched->seen = g->visit;
        }
    }
    int hardest = 0;
    for (int i = 1; i < loop_count; i++)
        if (g->loops[i].ways_out < g->loops[hardest].ways_out) hardest = i;
    return hardest;
}

/* ---- The bound ---- */

static int part_of(network *g, int c)
{
    loop *loops = g->loops;
    int at = g->loop_of[c];
    while (loops[at].part != at) at = loops[at].part = loops[loops[at].part].part;
    return at;
}

static int count_joins(network *g, const toggle *s)
{
    int parts = 0;
    g->visit++;
    for (int i = 0; i < s->size; i++) {
        loop *part = &g->loops[part_of(g, s->cities[i])];
        parts += part->seen != g->visit;
        part->seen = g->visit;
    }
    return parts - 1;
}

static void merge_parts(network *g, const toggle *s)
{
    const int merged = part_of(g, s->cities[0]);
    for (int i = 1; i < s->size; i++) g->loops[part_of(g, s->cities[i])].part = merged;
}

/* The least that open switches must add to join all the loops, or `room` if it is no less.
 *
 * Group the loops into k parts, at first one each. A tour needs k - 1 joins between them, and a
 * switch that touches j parts makes at most j - 1. So if every switch can pay a price for each of
 * its joins, every tour pays that price k - 1 times. Charge the highest such price, merge the parts
 * of the switch that it exhausts, and repeat. With switches of two, this is Kruskal's algorithm. */
static int64_t joining_cost(network *g, int parts, toggle *open, int open_count, int64_t room)
{
    int64_t total = 0;
    int bridge_count = open_count;
    for (int i = 0; i < open_count; i++) {
        open[i].unpaid = open[i].cost;
        g->bridges[i].toggle = &open[i];
    }
    while (parts > 1) {
        int64_t price = NO_TOUR;
        int kept = 0, exhausted = NONE;
        for (int i = 0; i < bridge_count; i++) {
            toggle *s = g->bridges[i].toggle;
            const int joins = count_joins(g, s);
            if (joins == 0) continue;
            if (s->unpaid / joins < price) {
                price = s->unpaid / joins;
                exhausted = kept;
            }
            g->bridges[kept++] = (bridge){s, joins};
        }
        bridge_count = kept;
        if (exhausted == NONE || price > (room - total) / (parts - 1)) return room;
        total += price * (parts - 1);
        for (bridge *b = g->bridges; b < g->bridges + bridge_count; b++)
            b->toggle->unpaid -= price * b->joins;
        merge_parts(g, g->bridges[exhausted].toggle);
        parts -= g->bridges[exhausted].joins;
    }
    return total;
}

/* Only a switch of even size changes the parity of the number of loops. So from an even number,
 * every tour flips one, and pays what is unpaid of it too. `room` if that is no less. */
static int64_t parity_cost(int loop_count, const toggle *open, int open_count, int64_t room)
{
    if (loop_count % 2) return 0;
    for (const toggle *s = open; s < open + open_count; s++)
        if (s->size % 2 == 0 && s->unpaid < room) room = s->unpaid;
    return room;
}

/* ---- The search ---- */

/* Moves the switches that leave a loop to the front, and returns how many they are. */
static int gather_ways_out(const network *g, int which, toggle *open, int open_count)
{
    int count = 0;
    for (int i = 0; i < open_count; i++) {
        const toggle s = open[i];
        if (!leaves(g, &s, which)) continue;
        open[i] = open[count];
        open[count++] = s;
    }
    return count;
}

static int by_promise(const void *left, const void *right)
{
    const toggle *a = left, *b = right;
    if (a->unpaid != b->unpaid) return a->unpaid < b->unpaid ? -1 : 1;
    return (a->cost > b->cost) - (a->cost < b->cost);
}

/* Lowers g->best to the shortest tour that flipping some of `choices` makes of the ridden arcs. */
static void search(network *g, int64_t length, const toggle *choices, int choice_count)
{
    const int loop_count = find_loops(g);
    if (loop_count == 1) {
        if (length < g->best) g->best = length;
        return;
    }
    toggle *open = allocate(choice_count, sizeof *open);
    for (int i = 0; i < choice_count; i++) open[i] = choices[i];
    const int64_t bound =
        length + joining_cost(g, loop_count, open, choice_count, g->best - length);
    const int64_t parity = parity_cost(loop_count, open, choice_count, g->best - bound);

    /* A tour that flips a switch costs the bound and the unpaid rest: drop those too dear. */
    int open_count = 0;
    for (int i = 0; i < choice_count && bound + parity < g->best; i++)
        if (bound + open[i].unpaid + (open[i].size % 2 ? parity : 0) < g->best)
            open[open_count++] = open[i];

    /* Every tour flips a way out of each loop. Try each as the first, keeping those before it. */
    const int hardest = hardest_loop(g, loop_count, open, open_count);
    const int ways_out = gather_ways_out(g, hardest, open, open_count);
    qsort(open, (size_t)ways_out, sizeof *open, by_promise);
    for (int i = 0; i < ways_out && bound + parity < g->best; i++) {
        if (bound + open[i].unpaid >= g->best) break;
        flip(g, &open[i]);
        search(g, length + open[i].cost, open + i + 1, open_count - i - 1);
        flip(g, &open[i]);
    }
    free(open);
}

static int64_t shortest_tour(network *g)
{
    if (g->city_count == 1) return 0;
    if (!ride_forced_arcs(g)) return NO_TOUR;
    find_switches(g);
    int64_t length = 0;
    for (int c = 0; c < g->city_count; c++) length += g->cities[c].out[0].length;
    g->best = LARGEST + 1;
    search(g, length, g->switches, g->switch_count);
    return g->best > LARGEST ? NO_TOUR : g->best;
}

int main(void)
{
    int64_t line[3];
    int count = read_line(line);
    const bool counted = count == 1; /* a single case may come without the number of cases */
    int64_t cases = counted ? line[0] : 1;
    if (cases < 0) fail("the number of cases is negative");
    for (; cases > 0; cases--) {
        if (counted) count = read_line(line);
        if (count != 2) fail("expected the numbers of cities and arcs");
        network g = read_network(line[0], line[1]);
        const int64_t length = shortest_tour(&g);
        if (length == NO_TOUR)
            puts("no tour");
        else
            printf("%lld\n", (long long)length);
        free_network(&g);
    }
    line_number++;
    if (scanf("%*d%*[ \t]%*d%*[ \t]%d", &count) == 1) fail("there are more arcs than announced");
    if (fflush(stdout) || ferror(stdout)) fail("writing failed");
    return 0;
}
