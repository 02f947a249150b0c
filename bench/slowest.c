/* slowest SEED STEPS: climbs towards the contest case on which the switch search works hardest,
 * and prints the worst that it met. Every case keeps the contest's promises. */
#include "base/random.h"
#include "reduce/two_way.h"
#include "search/switch_search.h"

#include <stdio.h>
#include <stdlib.h>

enum { CITIES = 36, ARCS = 2 * CITIES, LONGEST = 10000, STEPS_PER_CLIMB = 200000 };

/* Two cycle covers: arc i and arc CITIES + i leave city i. */
typedef struct contest_case {
    arc arcs[ARCS];
    int64_t work; /* 0 without a tour */
} contest_case;

static bool counts(const contest_case *c, int i)
{
    return c->arcs[i].from != c->arcs[i].to &&
           (i < CITIES || c->arcs[i].to != c->arcs[i - CITIES].to);
}

static void measure(contest_case *c)
{
    arc arcs[ARCS];
    network g = {.city_count = CITIES, .arcs = arcs};
    for (int i = 0; i < ARCS; i++)
        if (counts(c, i)) arcs[g.arc_count++] = c->arcs[i];
    arena memory = {0};
    run r = run_start(NO_LIMITS);
    two_way w;
    if (two_way_from_network(&g, &r, &memory, &w) ||
        (w.kind == TWO_WAY_SWITCHES && switch_search(&w.switches, &r, INT64_MAX)))
        abort();
    c->work = r.best.length == NO_TOUR ? 0 : r.budget.work;
    arena_free(&memory);
}

static void swap_heads(arc *a, arc *b)
{
    const int32_t head = a->to;
    a->to = b->to;
    b->to = head;
}

static int entering(const contest_case *c, int cover, int32_t city)
{
    int i = cover * CITIES;
    while (c->arcs[i].to != city) i++;
    return i;
}

/* Swapping two heads in one cover splits or joins switches. Doing so in both keeps the switches,
 * and changes the loops. */
static void mutate(contest_case *c, rng *random)
{
    const int32_t a = random_below(random, CITIES), b = random_below(random, CITIES);
    const int kind = random_below(random, 4);
    for (int cover = 0; cover < 2 && kind < 2; cover++)
        if (kind == 0 || cover == a % 2)
            swap_heads(&c->arcs[entering(c, cover, a)], &c->arcs[entering(c, cover, b)]);
    int64_t *length = &c->arcs[random_below(random, ARCS)].length;
    if (kind == 2) *length = 1 + random_below(random, LONGEST);
    if (kind == 3) *length = 1 + (*length + LONGEST + random_below(random, 201) - 101) % LONGEST;
}

/* A ring, and switches of one size. */
static contest_case first_case(rng *random)
{
    contest_case c;
    int32_t order[CITIES];
    for (int32_t i = 0; i < CITIES; i++) order[i] = i;
    random_shuffle(random, order, CITIES);
    const int32_t size = 2 + random_below(random, 3);
    for (int32_t i = 0; i < CITIES; i++) {
        const int32_t city = order[i], rival = order[i - i % size + (i + 1) % size];
        c.arcs[city] = (arc){city, (city + 1) % CITIES, 1 + random_below(random, LONGEST)};
        c.arcs[CITIES + city] =
            (arc){city, (rival + 1) % CITIES, 1 + random_below(random, LONGEST)};
    }
    measure(&c);
    return c;
}

int main(int count, char **arguments)
{
    if (count != 3) return fputs("usage: slowest SEED STEPS\n", stderr), 2;
    rng random = {strtoull(arguments[1], NULL, 10)};
    contest_case current = first_case(&random), worst = current;
    for (long step = strtol(arguments[2], NULL, 10); step > 0; step--) {
        if (step % STEPS_PER_CLIMB == 0) current = first_case(&random);
        contest_case tried = current;
        do mutate(&tried, &random);
        while (random_below(&random, 2));
        measure(&tried);
        /* A small step down now and then leads off a local peak. */
        if (100 * tried.work >= (100 - random_below(&random, 3)) * current.work) current = tried;
        if (current.work > worst.work) worst = current;
    }
    int arc_count = 0;
    for (int i = 0; i < ARCS; i++) arc_count += counts(&worst, i);
    printf("1\n%d %d\n", CITIES, arc_count);
    for (int i = 0; i < ARCS; i++)
        if (counts(&worst, i))
            printf("%d %d %lld\n", worst.arcs[i].from, worst.arcs[i].to,
                   (long long)worst.arcs[i].length);
    fprintf(stderr, "%lld steps of work\n", (long long)worst.work);
    return 0;
}
