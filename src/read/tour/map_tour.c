/* The named points of a GPX or KML file, in their order. */
#include "network/find_city.h"
#include "read/table/dialect.h"
#include "read/tour/listing.h"

/* boucle writes "3. Reims". */
static boucle_error list_stop(listing *l, span name, int64_t line)
{
    size_t digits = 0;
    while (digits < name.size && is_digit(name.text[digits])) digits++;
    int32_t city = NO_CITY;
    boucle_error error = BOUCLE_OK;
    if (digits && span_starts(span_from(name, digits), ". "))
        error = look_up_city(l->net, span_from(name, digits + 2), &city);
    if (error) return error;
    return city == NO_CITY ? list_name(l, name, line) : list_city(l, city);
}

boucle_error read_map_tour(listing *l)
{
    grid g;
    l->reader->wants_tour = true;
    boucle_error error = read_grid(l->reader, &g);
    if (!error && !span_is(cell(&g, 0, 0), "name"))
        error = REFUSE(l->reader, 0, "the points have no names, by which to find their cities");
    for (size_t row = 1; !error && row < g.row_count; row++)
        error = list_stop(l, cell(&g, row, 0), row_line(&g, row));
    if (l->count > 1 && l->cities[0] == l->cities[l->count - 1]) l->count--;
    grid_free(&g);
    return error;
}
