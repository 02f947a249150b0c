#include "base/numbers.h"
#include "base/random.h"
#include "cut/separate/directed.h"
#include "cut/separate/handles.h"
#include "cut/separate/local.h"
#include "cut/separate/paths.h"
#include "cut/separate/subtours.h"
#include "cut/separate/zero_half.h"
#include "support/testing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CITIES = 12, MOST_CUTS = 40 };

typedef struct point {
    valued_arc arcs[MOST_CITIES * MOST_CITIES];
    support x;
} point;

static void add_value(point *p, int32_t from, int32_t to, double value)
{
    if (p->x.symmetric && from > to) {
        add_value(p, to, from, value);
        return;
    }
    int32_t i = 0;
    while (i < p->x.arc_count && (p->arcs[i].from != from || p->arcs[i].to != to)) i++;
    if (i == p->x.arc_count) p->arcs[p->x.arc_count++] = (valued_arc){from, to, 0};
    p->arcs[i].value += value;
}

static void clear(point *p, int32_t n, bool symmetric)
{
    p->x = (support){.city_count = n, .symmetric = symmetric, .arcs = p->arcs};
}

/* A blend of a few cycle covers, each a small change of the first. */
static void blend_covers(point *p, rng *random, int32_t n, bool symmetric)
{
    clear(p, n, symmetric);
    int32_t order[MOST_CITIES];
    for (int32_t i = 0; i < n; i++) order[i] = i;
    random_shuffle(random, order, n);
    const int32_t covers = 2 + random_below(random, 2), shortest = symmetric ? 3 : 2;
    for (int32_t cover = 0; cover < covers; cover++) {
        for (int32_t begin = 0, size; begin < n; begin += size) {
            size = shortest + random_below(random, n / 2);
            if (n - begin - size < shortest) size = n - begin;
            for (int32_t i = 0; i < size; i++)
                add_value(p, order[begin + i], order[begin + (i + 1) % size], 1.0 / covers);
        }
        for (int changes = 0; changes < 2; changes++)
            random_shuffle(random, order + random_below(random, n - 3), 4);
    }
}

/* Odd loops of halves, paired off by edges of value 1, with some of a tour blended in. */
static void blend_halves(point *p, rng *random, int32_t n)
{
    clear(p, n, true);
    int32_t order[MOST_CITIES];
    for (int32_t i = 0; i < n; i++) order[i] = i;
    const int32_t size = 3 + 2 * random_below(random, n / 2 - 2);
    const double tour = random_below(random, 4) / 12.0;
    for (int32_t i = 0; i < n; i++)
        add_value(p, i, i == size - 1 ? 0 : i == n - 1 ? size : i + 1, (1 - tour) / 2);
    random_shuffle(random, order, n);
    for (int32_t i = 0; i < n; i += 2) add_value(p, order[i], order[i + 1], 1 - tour);
    random_shuffle(random, order, n);
    for (int32_t i = 0; i < n && tour > 0; i++) add_value(p, order[i], order[(i + 1) % n], tour);
}

static double boundary_of(const support *x, unsigned set)
{
    double sum = 0;
    for (const valued_arc *a = x->arcs; a < x->arcs + x->arc_count; a++)
        sum += ((set >> a->from ^ set >> a->to) & 1) * a->value;
    return sum;
}

static bool violates_a_subtour_cut(const support *x)
{
    for (unsigned set = 1; set < 1u << (x->city_count - 1); set++)
        if (boundary_of(x, set) < 1.999) return true;
    return false;
}

static bool violates_a_blossom(const support *x)
{
    for (unsigned set = 1; set < 1u << (x->city_count - 1); set++) {
        double even = 0, odd = INFINITY; /* the least slack, by the number of teeth */
        for (const valued_arc *a = x->arcs; a < x->arcs + x->arc_count; a++) {
            if (!((set >> a->from ^ set >> a->to) & 1)) continue;
            const double was_even = even;
            even = fmin(even + a->value, odd + 1 - a->value);
            odd = fmin(odd + a->value, was_even + 1 - a->value);
        }
        if (odd < 0.99) return true;
    }
    return false;
}

static double left_side(const cut *c, const support *x)
{
    uint64_t marks[MOST_CITIES] = {0};
    cut_mark(c, marks);
    double sum = 0;
    for (const valued_arc *a = x->arcs; a < x->arcs + x->arc_count; a++)
        sum += cut_weight(c, marks[a->from], marks[a->to]) * a->value;
    return sum;
}

/* The largest left side over all tours, by dynamic programming on paths from the last city. */
static int32_t most_over_tours(const cut *c, const support *x)
{
    static int32_t best[1 << (MOST_CITIES - 1)][MOST_CITIES];
    const int32_t last = x->city_count - 1, all = (1 << last) - 1;
    uint64_t marks[MOST_CITIES] = {0};
    int32_t coefficient[MOST_CITIES][MOST_CITIES], most = 0;
    cut_mark(c, marks);
    for (int32_t from = 0; from <= last; from++) {
        for (int32_t to = 0; to <= last; to++) {
            coefficient[from][to] = cut_weight(c, marks[from], marks[to]);
            if (x->symmetric && to < from)
                assert_int_equal(coefficient[from][to], coefficient[to][from]);
        }
    }
    for (int32_t set = 1; set <= all; set++) {
        for (int32_t end = 0; end < last; end++) {
            const int32_t rest = set & ~(1 << end);
            if (rest == set) continue;
            int32_t sum = rest ? 0 : coefficient[last][end];
            for (int32_t bits = rest; bits; bits &= bits - 1) {
                const int32_t before = __builtin_ctz((unsigned)bits);
                sum = max32(sum, best[rest][before] + coefficient[before][end]);
            }
            best[set][end] = sum;
            if (set == all) most = max32(most, sum + coefficient[end][last]);
        }
    }
    return most;
}

/* Frees the list, and returns how many it held. */
static size_t check_cuts(cut_list *found, const support *x, bool violated)
{
    const size_t count = found->count;
    for (size_t i = 0; i < count; i++) {
        const cut *c = found->cuts[i];
        assert_true(most_over_tours(c, x) <= c->most);
        if (violated) assert_true(left_side(c, x) > c->most + 1e-6);
        for (size_t j = 0; j < i; j++) assert_int_not_equal(c->hash, found->cuts[j]->hash);
    }
    cut_list_free(found);
    return count;
}

static cut_list separate_at(const support *x, separation_effort effort, const cut_list *known)
{
    const separation_request request = {.x = *x,
                                        .effort = effort,
                                        .known = known ? (const cut *const *)known->cuts : NULL,
                                        .known_count = known ? (int32_t)known->count : 0,
                                        .most = MOST_CUTS};
    run r = run_start(NO_LIMITS);
    cut_list found = {0};
    assert_int_equal(separate(&request, &r, &found), BOUCLE_OK);
    return found;
}

static void subtour_separation_is_exact(void **state)
{
    (void)state;
    rng random = {1};
    int violated = 0;
    for (int round = 0; round < 1000; round++) {
        point p;
        blend_covers(&p, &random, 4 + round % 7, round % 2);
        cut_list found = separate_at(&p.x, SEPARATE_SUBTOURS, NULL);
        assert_int_equal(found.count > 0, violates_a_subtour_cut(&p.x));
        violated += check_cuts(&found, &p.x, true) > 0;
    }
    assert_in_range(violated, 100, 900);
}

/* Runs one separator alone, and checks its cuts. */
static size_t count_cuts(const support *x, void (*on_comb)(comb *), const cut_list *known)
{
    const separation_request request = {.x = *x,
                                        .known = known ? (const cut *const *)known->cuts : NULL,
                                        .known_count = known ? (int32_t)known->count : 0,
                                        .most = MOST_CUTS};
    run r = run_start(NO_LIMITS);
    finder f;
    graph g;
    comb c;
    assert_true(finder_start(&f, &request, &r) && graph_shrink_paths(&g, &f.memory, &f.whole));
    assert_true(comb_start(&c, &f, &g, find_tight_sets(&f, &g, (set_bounds){0, 4, MOST_CITIES})));
    on_comb(&c);
    cut_list found = {0};
    assert_int_equal(finder_finish(&f, &found), BOUCLE_OK);
    return check_cuts(&found, x, true);
}

static void blend_within_subtour_cuts(point *p, rng *random, int32_t n, bool symmetric)
{
    do {
        if (symmetric && n >= 6 && n % 2 == 0)
            blend_halves(p, random, n);
        else
            blend_covers(p, random, n, symmetric);
    } while (violates_a_subtour_cut(&p->x));
}

static void blossom_separation_is_exact(void **state)
{
    (void)state;
    rng random = {2};
    int violated = 0;
    for (int round = 0; round < 500; round++) {
        point p;
        blend_within_subtour_cuts(&p, &random, 6 + round % 5, true);
        if (!violates_a_blossom(&p.x)) continue;
        violated++;
        assert_true(count_cuts(&p.x, find_cut_tree_combs, NULL) > 0);
    }
    assert_true(violated >= 10);
}

static void lifted_cycles(comb *c)
{
    find_lifted_cycles(c->f);
}

static void every_separator_finds_valid_cuts(void **state)
{
    (void)state;
    void (*const separators[])(comb *) = {
        find_component_combs,         find_block_combs,
        find_cut_tree_combs,          find_undirected_zero_half_cuts,
        find_directed_zero_half_cuts, lifted_cycles};
    enum { COUNT = sizeof separators / sizeof *separators, UNDIRECTED = 4 };
    size_t found[COUNT] = {0};
    rng random = {3};
    for (int round = 0; round < 1500; round++) {
        point p;
        blend_within_subtour_cuts(&p, &random, 4 + round % 7, round % 2);
        for (int i = 0; i < (p.x.symmetric ? UNDIRECTED : COUNT); i++)
            found[i] += count_cuts(&p.x, separators[i], NULL);
    }
    for (int i = 0; i < COUNT; i++) assert_true(found[i] >= 10);
}

/* Two triangles of halves, joined by three teeth. In the first `wide` of them, a triangle's city
 * and its partner become a square of cities with no edge of value 1 between the two sides. */
static void plant_comb(point *p, int32_t wide)
{
    clear(p, 6 + 2 * wide, true);
    for (int32_t tooth = 0; tooth < 3; tooth++) {
        const int32_t following = (tooth + 1) % 3, twin = 6 + 2 * tooth;
        for (int32_t side = 0; side < 2; side++) {
            const int32_t city = tooth + 3 * side, leaving = tooth < wide ? twin + side : city;
            add_value(p, leaving, following + 3 * side, 0.5);
            if (tooth < wide) add_value(p, city, leaving, 1);
        }
        add_value(p, tooth, tooth + 3, tooth < wide ? 0.5 : 1);
        if (tooth < wide) add_value(p, twin, twin + 1, 0.5);
    }
}

static void combs_are_found_where_no_blossom_is_violated(void **state)
{
    (void)state;
    point p;
    plant_comb(&p, 3);
    assert_false(violates_a_subtour_cut(&p.x) || violates_a_blossom(&p.x));
    assert_true(count_cuts(&p.x, find_undirected_zero_half_cuts, NULL) > 0);

    /* From a comb with one city on the wrong side of its handle. */
    static const int32_t handle[] = {0, 1, 2, 6, 8},
                         teeth[3][4] = {{0, 3, 6, 7}, {1, 4, 8, 9}, {2, 5, 10, 11}};
    const city_set sets[] = {{handle, 5}, {teeth[0], 4}, {teeth[1], 4}, {teeth[2], 4}};
    cut *near = cut_of_path(sets, 1, 4, 3, 12);
    assert_true(left_side(near, &p.x) <= near->most);
    assert_true(count_cuts(&p.x, find_combs_near_known, &(cut_list){&near, 1, 1}) > 0);
    free(near);
}

/* Two triangles of halves, joined by three paths of whole edges, through the other cities. */
static void plant_paths(point *p, rng *random, int32_t n)
{
    clear(p, n, true);
    int32_t last[] = {0, 1, 2};
    for (int32_t city = 6; city < n; city++) {
        int32_t *end = &last[random_below(random, 3)];
        add_value(p, *end, city, 1);
        *end = city;
    }
    for (int32_t i = 0; i < 3; i++) {
        add_value(p, last[i], 3 + i, 1);
        add_value(p, i, (i + 1) % 3, 0.5);
        add_value(p, 3 + i, 3 + (i + 1) % 3, 0.5);
    }
}

static void path_cuts_grow_from_combs_and_hold(void **state)
{
    (void)state;
    rng random = {5};
    int paths = 0, weighted = 0;
    for (int round = 0; round < 300; round++) {
        point p;
        plant_paths(&p, &random, 8 + round % 5);
        cut_list known = separate_at(&p.x, SEPARATE_QUICK, NULL);
        const bool spoilt = round % 2;
        if (spoilt)
            p.arcs[random_below(&random, p.x.arc_count)].value = random_below(&random, 7) / 6.0;
        const separation_request request = {p.x, SEPARATE_ALL, (const cut *const *)known.cuts,
                                            (int32_t)known.count, .most = MOST_CUTS};
        run r = run_start(NO_LIMITS);
        finder f;
        cut_list found = {0};
        assert_true(finder_start(&f, &request, &r));
        find_path_cuts(&f);
        assert_int_equal(finder_finish(&f, &found), BOUCLE_OK);
        for (cut **c = found.cuts; c && c < found.cuts + found.count; c++) {
            paths += (*c)->kind == CUT_PATH;
            weighted += (*c)->set_count > (*c)->handle_count + (*c)->tooth_count;
        }
        check_cuts(&found, &p.x, !spoilt);
        cut_list_free(&known);
    }
    assert_true(paths >= 50 && weighted >= 10);
}

/* The spare arcs are all pairs, in some order, so that every weight is lifted. */
static void local_cuts_hold_once_lifted(void **state)
{
    (void)state;
    rng random = {6};
    int counts[2] = {0}, shrunk = 0, lifted = 0;
    for (int round = 0; round < 3000; round++) {
        point p;
        const int32_t n = 6 + round % 5;
        blend_within_subtour_cuts(&p, &random, n, round / 5 % 2);
        int32_t pairs[MOST_CITIES * MOST_CITIES];
        valued_arc spare[MOST_CITIES * MOST_CITIES];
        for (int32_t i = 0; i < n * n; i++) pairs[i] = i;
        random_shuffle(&random, pairs, n * n);
        for (int32_t i = 0; i < n * n; i++) spare[i] = (valued_arc){pairs[i] / n, pairs[i] % n, 0};
        const separation_request request = {p.x, SEPARATE_ALL, .most = MOST_CUTS, spare, n * n};
        run r = run_start(NO_LIMITS);
        r.random = random;
        finder f;
        cut_list found = {0};
        assert_true(finder_start(&f, &request, &r));
        find_local_cuts(&f);
        assert_int_equal(finder_finish(&f, &found), BOUCLE_OK);
        for (cut **c = found.cuts; c && c < found.cuts + found.count; c++) {
            int32_t weighted = 0;
            for (int32_t i = 0; i < (*c)->set_count * (*c)->set_count; i++)
                weighted += (*c)->table[i] > 0;
            lifted += weighted > p.x.arc_count;
            shrunk += (*c)->sets[0].count > 1;
        }
        counts[p.x.symmetric] += (int)check_cuts(&found, &p.x, true);
    }
    assert_true(counts[0] >= 50 && counts[1] >= 50 && shrunk >= 10 && lifted >= 10);
}

static void cuts_hold_whatever_the_values(void **state)
{
    (void)state;
    rng random = {4};
    size_t total = 0;
    for (int round = 0; round < 1500; round++) {
        point p;
        blend_within_subtour_cuts(&p, &random, 4 + round % 6, round / 6 % 2);
        cut_list known = separate_at(&p.x, SEPARATE_ALL, NULL);
        for (int changes = 0; changes < 3; changes++)
            p.arcs[random_below(&random, p.x.arc_count)].value = random_below(&random, 9) / 6.0;
        cut_list found = separate_at(&p.x, SEPARATE_ALL, &known);
        total += check_cuts(&found, &p.x, false);
        cut_list_free(&known);
    }
    assert_true(total >= 1000);
}

static void a_tour_violates_nothing(void **state)
{
    (void)state;
    for (int32_t n = 2; n <= MOST_CITIES; n++) {
        for (int symmetric = 0; symmetric <= (n > 2); symmetric++) {
            point p;
            clear(&p, n, symmetric);
            for (int32_t city = 0; city < n; city++) add_value(&p, city, (city + 1) % n, 1);
            cut_list found = separate_at(&p.x, SEPARATE_ALL, NULL);
            assert_int_equal(check_cuts(&found, &p.x, true), 0);
        }
    }
}

static void branching_sets_are_crossed_about_three_times(void **state)
{
    (void)state;
    point p;
    plant_comb(&p, 2);
    run r = run_start(NO_LIMITS);
    cut_list found = {0};
    assert_int_equal(find_branching_sets(&p.x, 3, &r, &found), BOUCLE_OK);
    for (size_t i = 0; i < found.count; i++) {
        assert_int_equal(found.cuts[i]->set_count, 1);
        assert_float_equal((float)(found.cuts[i]->most - left_side(found.cuts[i], &p.x)), 0.5,
                           1e-6);
    }
    assert_int_equal(check_cuts(&found, &p.x, false), 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(subtour_separation_is_exact),
        cmocka_unit_test(blossom_separation_is_exact),
        cmocka_unit_test(every_separator_finds_valid_cuts),
        cmocka_unit_test(combs_are_found_where_no_blossom_is_violated),
        cmocka_unit_test(path_cuts_grow_from_combs_and_hold),
        cmocka_unit_test(local_cuts_hold_once_lifted),
        cmocka_unit_test(cuts_hold_whatever_the_values),
        cmocka_unit_test(a_tour_violates_nothing),
        cmocka_unit_test(branching_sets_are_crossed_about_three_times),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
