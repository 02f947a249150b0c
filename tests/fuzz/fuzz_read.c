/* Any bytes to every reader. The first two bytes choose the options; "@@" chooses none. */
#include "base/numbers.h"
#include "base/span.h"
#include "network/described.h"
#include "network/rows.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { MOST_CITIES_WALKED = 200, MOST_CASES = 20 };

static void require(bool holds)
{
    if (!holds) abort();
}

static boucle_reader *open_reader(const uint8_t *data, size_t size)
{
    static const char *const options[][2] = {
        {"read", "contest"},
        {"read", "tsplib"},
        {"read", "dimacs"},
        {"read", "arcs"},
        {"read", "matrix"},
        {"read", "points"},
        {"columns", "1,2,3"},
        {"columns", "from,to,km"},
        {"columns", "name=1,lat=2,lon=3"},
        {"columns", "x=1,y=2,name=none"},
        {"missing", "0"},
        {"missing", "-1"},
        {"missing", "x"},
        {"missing", "none"},
        {"separator", ";"},
        {"separator", "space"},
        {"separator", "1"},
        {"decimal", "comma"},
        {"decimal", "point"},
        {"header", "yes"},
        {"header", "no"},
        {"directed", NULL},
        {"undirected", NULL},
        {"exact-names", NULL},
        {"read", "sop"},
        {"read", "tsptw"},
        {"times", "3"},
        {"sheet", "2"},
        {"read", "json"},
        {"columns", "length=duration"},
    };
    boucle_reader *reader;
    require(!boucle_reader_from_memory(data + 2, size - 2, &reader));
    for (int i = 0; i < 2; i++) {
        const size_t choice = (data[i] & 31U) - 1; /* 'A' is the first */
        if (choice < sizeof options / sizeof *options)
            boucle_reader_set(reader, options[choice][0], options[choice][1], NULL);
    }
    return reader;
}

static void check_log(const boucle_log *log, boucle_error error)
{
    require(error != BOUCLE_INTERNAL && error != BOUCLE_CANCELLED && error != BOUCLE_READ_FAILED);
    require(!error || *boucle_log_message(log));
    require(is_utf8(span_of(boucle_log_message(log))));
    for (size_t i = 0; i < boucle_log_note_count(log); i++)
        require(is_utf8(span_of(boucle_log_note(log, i))));
}

/* What the methods rely on. */
static void check_network(const boucle_network *net)
{
    const int32_t n = net->arcs.city_count;
    require(n >= 1 && !check_limits(n, 0, net->longest, NULL, 0));
    for (size_t i = 0; i < net->fixed_count; i++)
        require(net->fixed[i].from != net->fixed[i].to &&
                max32(net->fixed[i].from, net->fixed[i].to) < n);
    if (n > MOST_CITIES_WALKED) return;
    run r = run_start(NO_LIMITS);
    indexed_network indexed;
    require(!network_index(&net->arcs, &r, &indexed));
    for (int32_t from = 0; from < n; from++) {
        int32_t found;
        const char *name = boucle_network_city_name(net, from);
        require(!name || (is_utf8(span_of(name)) &&
                          !boucle_network_find_city(net, name, NULL, &found) && found == from));
        for (int32_t to = 0; to < n; to++) {
            const int64_t length = network_length(&indexed.view, from, to);
            require(length == NO_ARC || (from != to && magnitude(length) <= net->longest));
            require(!net->arcs.symmetric || length == network_length(&indexed.view, to, from));
        }
    }
    require(boucle_network_format_length(net, (int64_t)net->longest, NULL, 0) < BOUCLE_LENGTH_SIZE);
    network_free(&indexed.owned);
}

static void read_networks(const uint8_t *data, size_t size, boucle_log *log)
{
    boucle_reader *reader = open_reader(data, size);
    for (int i = 0; i < MOST_CASES; i++) {
        boucle_network *net;
        check_log(log, boucle_read_network(reader, log, &net));
        if (!net) break;
        check_network(net);
        boucle_network_free(net);
    }
    boucle_reader_free(reader);
}

static void read_about(boucle_network *net, const uint8_t *data, size_t size, boucle_log *log)
{
    for (int kind = 0; kind < 4; kind++) {
        boucle_reader *reader = open_reader(data, size);
        size_t count = 0;
        int32_t *cities = NULL;
        check_log(log, kind == 0   ? boucle_read_tour(reader, net, log, &count, &cities)
                       : kind == 1 ? boucle_read_cities(reader, net, log, &count, &cities)
                       : kind == 2 ? boucle_read_places(reader, net, log)
                                   : boucle_read_stops(reader, net, log, &count, &cities));
        for (size_t i = 0; i < count; i++)
            require(cities[i] >= 0 && cities[i] < net->arcs.city_count);
        boucle_cities_free(cities);
        boucle_reader_free(reader);
    }
}

static void read_rules(const boucle_network *net, const uint8_t *data, size_t size, boucle_log *log)
{
    static const boucle_timing timings[] = {
        {0}, {.speed = "30"}, {.depart = "22:00", .time_unit = "min"}};
    for (size_t kind = 0; kind <= sizeof timings / sizeof *timings; kind++) {
        boucle_reader *reader = open_reader(data, size);
        boucle_options *options;
        require(!boucle_options_new(&options));
        check_log(log, kind ? boucle_read_hours(reader, net, &timings[kind - 1], options, log)
                            : boucle_read_order(reader, net, options, log));
        boucle_options_free(options);
        boucle_reader_free(reader);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"A", "B", "Évry"};
    if (size < 2) return 0;
    boucle_log *log;
    boucle_network *net;
    require(!boucle_log_new(&log));
    require(!boucle_network_new(3, &net));
    if (!(data[0] & 32)) require(!boucle_network_set_names(net, names));
    read_networks(data, size, log);
    read_about(net, data, size, log);
    read_rules(net, data, size, log);
    boucle_network_free(net);
    boucle_log_free(log);
    return 0;
}
