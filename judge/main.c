/* The program for an online judge: contest input on standard input, one line for each case. */
#include "base/log.h"
#include "base/memory.h"
#include "network/tour.h"
#include "read/contest.h"
#include "solve.h"

#include <stdio.h>

static boucle_error read_standard_input(void *log, char *bytes, size_t size, size_t *count)
{
    *count = fread(bytes, 1, size, stdin);
    return ferror(stdin) ? log_fail(log, BOUCLE_READ_FAILED, 0, "reading failed") : BOUCLE_OK;
}

/* Prints a length only after its tour has been checked against the input. */
static boucle_error answer_case(const network *g, boucle_log *log)
{
    const size_t n = (size_t)g->city_count;
    int64_t *stages = alloc_array(n, sizeof(int64_t) + 2 * sizeof(int32_t));
    if (!stages) return BOUCLE_NO_MEMORY;
    int32_t *next = (int32_t *)(stages + n), *order = next + n;
    next[0] = NO_CITY;
    run r = run_start(NO_LIMITS);
    boucle_error error = solve_network(g, &r, next);
    if (error == BOUCLE_BAD_ARGUMENT)
        log_fail(log, error, 0, "a city has more than two arcs out or in: use the full program");
    else if (!error && r.length == NO_TOUR)
        puts("no tour");
    else if (!error && tour_order(next, g->city_count, 0, order) &&
             tour_measure(g, next, stages) == r.length)
        printf("%lld\n", (long long)r.length);
    else if (!error)
        error = BOUCLE_INTERNAL;
    free(stages);
    return error;
}

int main(void)
{
    boucle_log log = {0};
    input in = {.fill = read_standard_input, .source = &log, .line = 1};
    contest cases = {0};
    network g = {0};
    boucle_error error = input_more(&in);
    while (!error) {
        uint64_t longest;
        g.city_count = 0;
        g.arc_count = 0;
        error = contest_read(&cases, &in, &log, &g, &longest);
        if (error || !g.city_count) break;
        error = answer_case(&g, &log);
    }
    if (!error && (fflush(stdout) || ferror(stdout))) error = BOUCLE_WRITE_FAILED;
    for (size_t i = 0; i < log.note_count; i++) fprintf(stderr, "%s\n", log.notes[i]);
    if (log_outcome(&log, error) && log.line) fprintf(stderr, "line %lld: ", (long long)log.line);
    if (error) fprintf(stderr, "%s\n", log.message);
    return error ? 2 : 0;
}
