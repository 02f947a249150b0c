/* A TSPLIB .tour file: positions in the input, from 1. */
#include "read/tour/listing.h"
#include "read/tsplib_scan.h"

static boucle_error read_positions(listing *l, tsplib_scan *scan)
{
    const int32_t n = l->net->arcs.city_count;
    for (;;) {
        int32_t city;
        boucle_error error = scan_city(scan, n, &city);
        if (error || city == NO_CITY) return error;
        error = list_city(l, city);
        if (error) return error;
    }
}

boucle_error read_tsplib_tour(listing *l)
{
    boucle_reader *r = l->reader;
    tsplib_scan scan = {.reader = r};
    span keyword;
    boucle_error error;
    while (!(error = scan_keyword(&scan, &keyword)) && keyword.size) {
        if (span_is(keyword, "TOUR_SECTION")) return read_positions(l, &scan);
        if (!scan.rest.size && memchr(keyword.text, '_', keyword.size)) break; /* another section */
        scan.rest.size = 0;
    }
    return error ? error
                 : REFUSE(r, r->line, "this TSPLIB file is no tour: it has no TOUR_SECTION");
}
