#include "read/table/guess/guess.h"

#include "network/find_city.h"
#include "network/names.h"
#include "read/table/dialect.h"
#include "read/table/guess/advice.h"

static boucle_error read_text(boucle_reader *r, bool of_places, boucle_network *net)
{
    grid g;
    boucle_error error = read_grid(r, &g);
    if (!of_places) {
        net->first_number = 1;
        net->separator = g.dialect.gaps ? ' ' : g.dialect.separator;
    }
    const table cells = {&g, of_places ? net : NULL, r->format, true,
                         r->settings.format != FORMAT_OPEN};
    if (!error) error = read_with_advice(r, &cells, net);
    grid_free(&g);
    return error;
}

static boucle_error take_what_is_beside(const boucle_reader *r, boucle_network *net)
{
    const size_t n = r->beside.place_count;
    if (r->beside.unit.seconds || r->beside.unit.millimetres) net->unit = r->beside.unit;
    const name_table *names = r->beside.place_names;
    if (!n || (!names && n != (size_t)net->arcs.city_count) || net->x) return BOUCLE_OK;
    boucle_error error =
        described_start_places(net, r->beside.in_plane ? BOUCLE_PLANE : BOUCLE_GLOBE);
    for (size_t i = 0; !error && i < n; i++) {
        int32_t city = (int32_t)i;
        if (names) error = look_up_city(net, names_get(names, city), &city);
        if (error || city == NO_CITY) continue;
        net->x[city] = r->beside.places[i];
        net->y[city] = r->beside.places[n + i];
    }
    return error;
}

boucle_error read_table(boucle_reader *r, boucle_network *net)
{
    const boucle_error error = read_text(r, false, net);
    return error ? error : take_what_is_beside(r, net);
}

boucle_error read_table_places(boucle_reader *r, boucle_network *net)
{
    return read_text(r, true, net);
}
