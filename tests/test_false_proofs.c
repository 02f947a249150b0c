/* Proofs that were tampered with, or written by a faulty solver, never pass with a false claim. */
#include "base/random.h"
#include "cut/model.h"
#include "solve/proving.h"
#include "support/proof_judge.h"
#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum fault { NO_FAULT, CUTS_TOO_DEEP, FIXING_TOO_EAGER } fault;

static fault planted;

boucle_error __real_sink_add_if(row_sink *sink, row added, bool whole);
fixed __real_most_cost(const model *m, int64_t length);

boucle_error __wrap_sink_add_if(row_sink *sink, row added, bool whole)
{
    added.lower += planted == CUTS_TOO_DEEP && added.upper == NO_UPPER;
    return __real_sink_add_if(sink, added, whole);
}

fixed __wrap_most_cost(const model *m, int64_t length)
{
    return __real_most_cost(m, planted == FIXING_TOO_EAGER ? length - length / 30 : length);
}

typedef struct proof {
    char *text;
    size_t size;
} proof;

static bool write_to(void *file, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size;
}

/* By turns directed, undirected and two-way; and closed, open and with revisits; half under an
 * order. The text is empty
 * if the solver gives up. */
static proof prove(int seed, int32_t n)
{
    rng random = {(uint64_t)seed + 1};
    boucle_network *net;
    boucle_options *options;
    assert_int_equal(boucle_network_new(n, &net), BOUCLE_OK);
    assert_int_equal(boucle_options_new(&options), BOUCLE_OK);
    const bool undirected = seed % 3 == 1, two_way = seed % 3 == 2;
    const int32_t step = 2 + random_below(&random, n - 3);
    for (int32_t from = 0; from < n; from++)
        for (int32_t to = undirected ? from : 0; to < n; to++) {
            const int32_t ahead = (to - from + n) % n, length = 1 + random_below(&random, 99);
            if (two_way ? ahead != step && ahead != step + 1 : !ahead || !random_below(&random, 3))
                continue;
            assert_int_equal(boucle_network_add_arc(net, from, to, length), BOUCLE_OK);
            if (undirected)
                assert_int_equal(boucle_network_add_arc(net, to, from, length), BOUCLE_OK);
        }
    boucle_options_set_open(options, seed % 5 == 3);
    boucle_options_set_revisit(options, seed % 5 == 4);
    for (int i = 0; seed % 2 && i <= seed % 7; i++) {
        const int32_t earlier = random_below(&random, n), gap = 1 + random_below(&random, n - 1);
        assert_int_equal(boucle_options_add_before(options, earlier, (earlier + gap) % n),
                         BOUCLE_OK);
    }
    proof p;
    FILE *file = open_memstream(&p.text, &p.size);
    boucle_result *result;
    const boucle_error error = prove_answer(net, options, NULL, write_to, file, NULL, &result);
    assert_true(!error || planted);
    fclose(file);
    if (error) p.size = 0;
    boucle_result_free(result);
    boucle_options_free(options);
    boucle_network_free(net);
    return p;
}

static size_t random_line(rng *random, proof p)
{
    size_t at = (size_t)random_below(random, (int32_t)p.size);
    while (at && p.text[at - 1] != '\n') at--;
    return at;
}

static size_t after_line(proof p, size_t at)
{
    return at + strcspn(p.text + at, "\n") + 1;
}

static void copy_part(FILE *out, proof p, size_t from, size_t to)
{
    assert_true(write_to(out, p.text + from, to - from));
}

enum { CHANGE_NUMBER, DROP_LINE, SWAP_LINES, SPLICE, OTHER_TREE, MUTATION_COUNT };

static void write_mutant(FILE *out, rng *random, int mutation, proof p, proof other)
{
    size_t a = random_line(random, p), b = random_line(random, p);
    if (mutation == CHANGE_NUMBER) {
        do a = 1 + (size_t)random_below(random, (int32_t)p.size - 1);
        while (p.text[a - 1] != ' ' || !strchr("-0123456789", p.text[a]));
        char *end;
        const long long old = strtoll(p.text + a, &end, 10);
        const long long others[] = {old + 1, old - 1, -old, 0, old / 2, random_below(random, 12)};
        copy_part(out, p, 0, a);
        fprintf(out, "%lld%s", others[random_below(random, 6)], end);
    } else if (mutation == SWAP_LINES && a < b) {
        copy_part(out, p, 0, a);
        copy_part(out, p, b, after_line(p, b));
        copy_part(out, p, after_line(p, a), b);
        copy_part(out, p, a, after_line(p, a));
        copy_part(out, p, after_line(p, b), p.size);
    } else if (mutation == SPLICE) {
        copy_part(out, p, 0, a);
        copy_part(out, other, random_line(random, other), other.size);
    } else if (mutation == OTHER_TREE) { /* with its claim, but without its tour */
        a = (size_t)(strstr(other.text, "claim") - other.text);
        b = after_line(other, a);
        copy_part(out, p, 0, (size_t)(strstr(p.text, "claim") - p.text));
        copy_part(out, other, a, b);
        copy_part(out, other, other.text[b] == 't' ? after_line(other, b) : b, other.size);
    } else {
        copy_part(out, p, 0, a);
        copy_part(out, p, after_line(p, a), p.size);
    }
}

static void no_mutant_proves_a_false_claim(void **state)
{
    (void)state;
    rng random = {1};
    int counts[TOO_LARGE_TO_JUDGE + 1] = {0};
    for (int seed = 0; seed < 150; seed++) {
        const proof p = prove(seed, 6 + seed % 4), other = prove(seed + 1500, 6 + seed % 4);
        assert_int_equal(judge_proof(p.text, p.size), TRUE_CLAIM);
        for (int trial = 0; trial < 150; trial++) {
            proof mutant;
            FILE *out = open_memstream(&mutant.text, &mutant.size);
            write_mutant(out, &random, trial % 2 ? CHANGE_NUMBER : trial / 2 % MUTATION_COUNT, p,
                         other);
            fclose(out);
            const judgement j = judge_proof(mutant.text, mutant.size);
            if (j == FALSE_CLAIM) fail_msg("this passes:\n%s", mutant.text);
            counts[j]++;
            free(mutant.text);
        }
        free(p.text);
        free(other.text);
    }
    print_message("%d refused, %d true\n", counts[REFUSED], counts[TRUE_CLAIM]);
    assert_true(counts[REFUSED] > 1000 && counts[TRUE_CLAIM] > 1000);
}

static void a_faulty_solver_is_refused(void **state)
{
    (void)state;
    for (fault f = CUTS_TOO_DEEP; f <= FIXING_TOO_EAGER; f++) {
        int refused = 0;
        for (int seed = 0; seed < 60; seed++) {
            planted = f;
            const proof p = prove(seed, seed < 30 || seed % 2 ? MOST_JUDGED_CITIES : 30);
            planted = NO_FAULT;
            const judgement j = judge_proof(p.text, p.size);
            assert_int_not_equal(j, FALSE_CLAIM);
            refused += p.size && j == REFUSED;
            free(p.text);
        }
        print_message("fault %d: %d refused\n", f, refused);
        assert_true(refused > 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_mutant_proves_a_false_claim),
                                       cmocka_unit_test(a_faulty_solver_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
