#include "read/table/guess/guess.h"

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

boucle_error read_table(boucle_reader *r, boucle_network *net)
{
    return read_text(r, false, net);
}

boucle_error read_table_places(boucle_reader *r, boucle_network *net)
{
    return read_text(r, true, net);
}
