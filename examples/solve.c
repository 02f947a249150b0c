/* Prints the shortest tour of each network in a file, or of a small one that it builds.
 *
 *     cc solve.c $(pkg-config --cflags --libs boucle) -o solve
 *     ./solve tour-de-france.csv */
#include <boucle.h>
#include <stdio.h>

static void print_tour(const boucle_network *network, const boucle_result *result)
{
    char length[BOUCLE_LENGTH_SIZE];
    boucle_network_format_length(network, boucle_result_length(result), length, sizeof length);
    printf("%s:", length);
    size_t count;
    const int32_t *tour = boucle_result_tour(result, &count);
    for (size_t i = 0; i < count; i++) {
        const char *name = boucle_network_city_name(network, tour[i]);
        if (name)
            printf(" %s", name);
        else
            printf(" %d", boucle_network_first_number(network) + tour[i]);
    }
    printf("\n");
}

static boucle_error solve(const boucle_network *network, boucle_log *log)
{
    boucle_result *result;
    const boucle_error error = boucle_solve(network, NULL, log, &result);
    if (error) return error;
    if (boucle_result_status(result) == BOUCLE_INFEASIBLE)
        printf("no tour: %s\n", boucle_result_message(result));
    else
        print_tour(network, result);
    boucle_result_free(result);
    return BOUCLE_OK;
}

static boucle_error solve_triangle(boucle_log *log)
{
    const int32_t from[] = {0, 0, 1, 1, 2}, to[] = {1, 2, 0, 2, 0};
    const int64_t lengths[] = {2, 1, 1, 3, 4};
    boucle_network *network;
    boucle_error error = boucle_network_from_arcs(3, 5, from, to, lengths, log, &network);
    if (!error) error = solve(network, log);
    boucle_network_free(network);
    return error;
}

static boucle_error solve_file(const char *path, boucle_log *log)
{
    boucle_reader *reader;
    boucle_error error = boucle_reader_from_path(path, log, &reader);
    while (!error) {
        boucle_network *network;
        error = boucle_read_network(reader, log, &network);
        if (!network) break;
        error = solve(network, log);
        boucle_network_free(network);
    }
    boucle_reader_free(reader);
    return error;
}

int main(int argc, char **argv)
{
    boucle_log *log;
    if (boucle_log_new(&log)) return 1;
    const boucle_error error = argc > 1 ? solve_file(argv[1], log) : solve_triangle(log);
    if (error) fprintf(stderr, "solve: %s\n", boucle_log_message(log));
    boucle_log_free(log);
    return error ? 1 : 0;
}
