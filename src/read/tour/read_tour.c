/* Tells the form of a tour from its content. */
#include "network/find_city.h"
#include "read/lines.h"
#include "read/source.h"
#include "read/tour/listing.h"
#include "read/tsplib_scan.h"
#include "read/unpack/containers.h"
#include "read/unpack/gpx.h"
#include "read/unpack/kml.h"
#include "read/unpack/workbook/workbook.h"

#include <stdlib.h>

enum { BYTES_A_CITY = 128 }; /* a whole tour may stand on one line */

static boucle_error read_any_tour(listing *l)
{
    l->reader->longest_line += BYTES_A_CITY * (size_t)l->net->arcs.city_count;
    bool is_sol;
    boucle_error error = read_sol_tour(l, &is_sol);
    if (error || is_sol) return error;
    span sample, first;
    error = peek_sample(l->reader, &sample);
    span rest = sample;
    if (error || !take_line(&rest, &first)) return error;
    int32_t city;
    error = look_up_city(l->net, first, &city);
    if (error) return error;
    if (city == NO_CITY) {
        first = trim(first);
        if (first.text[0] == '{' || first.text[0] == '[') return read_json_tour(l);
        if (looks_like_gpx(trim(sample)) || looks_like_kml(trim(sample))) {
            error = tell_container(l->reader);
            return error ? error : read_map_tour(l);
        }
        if (looks_like_tsplib(sample)) return read_tsplib_tour(l);
        if (looks_like_csv_tour(first)) return read_csv_tour(l, first);
    }
    return read_plain_list(l, true);
}

static boucle_error hand_over(listing *l, boucle_error error, size_t *count, int32_t **cities)
{
    if (!error) error = source_verify(l->reader);
    if (!error && !l->count) error = REFUSE(l->reader, 0, "the file lists no cities");
    if (error) free(l->cities);
    *count = error ? 0 : l->count;
    *cities = error ? NULL : l->cities;
    return reader_outcome(l->reader, l->reader->log, error);
}

boucle_error boucle_read_tour(boucle_reader *reader, const boucle_network *net, boucle_log *log,
                              size_t *count, int32_t **cities)
{
    listing l = {.reader = reader, .net = net};
    const boucle_error error = begin_lines(reader, log);
    return hand_over(&l, error ? error : read_any_tour(&l), count, cities);
}

boucle_error boucle_read_cities(boucle_reader *reader, const boucle_network *net, boucle_log *log,
                                size_t *count, int32_t **cities)
{
    listing l = {.reader = reader, .net = net};
    const boucle_error error = begin_lines(reader, log);
    return hand_over(&l, error ? error : read_plain_list(&l, false), count, cities);
}

void boucle_cities_free(int32_t *cities)
{
    free(cities);
}
