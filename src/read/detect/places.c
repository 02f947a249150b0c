/* Tells a DIMACS .co file from a table of places, and hands it to its reader. */
#include "network/names.h"
#include "read/dimacs.h"
#include "read/lines.h"
#include "read/table/guess/guess.h"
#include "read/unpack/containers.h"

#include <math.h>
#include <stdlib.h>

static boucle_error note_unplaced(boucle_reader *r, const boucle_network *net)
{
    int32_t count = 0, first = 0;
    for (int32_t city = net->arcs.city_count - 1; city >= 0; city--) {
        if (!isnan(net->x[city])) continue;
        count++;
        first = city;
    }
    if (count == net->arcs.city_count) return REFUSE(r, 0, "the file gives no city a place");
    if (!count) return BOUCLE_OK;
    const char *have = count == 1 ? "city has" : "cities have";
    if (!net->names)
        return log_note(r->log, "%d %s no place, first of all %d", count, have,
                        first + net->first_number);
    return log_note(r->log, "%d %s no place, first of all \"%s\"", count, have,
                    SHOWN(names_get(net->names, first)));
}

boucle_error boucle_read_places(boucle_reader *reader, boucle_network *net, boucle_log *log)
{
    /* The places go into a copy, so that an error leaves the network as it was. */
    boucle_network placed = *net;
    placed.x = placed.y = NULL;
    placed.details = (city_details){0};
    span sample = {"", 0};
    boucle_error error = reader_begin(reader, log);
    if (!error) error = described_start_places(&placed, BOUCLE_PLANE);
    if (!error) error = tell_container(reader);
    if (!error && !reader->container) error = peek_sample(reader, &sample);
    if (!error)
        error = looks_like_dimacs(sample) ? read_dimacs_places(reader, &placed)
                                          : read_table_places(reader, &placed);
    if (!error) error = note_unplaced(reader, &placed);
    free(error ? placed.x : net->x);
    free(error ? placed.y : net->y);
    const bool keeps_details = error || !placed.details.column_count;
    details_free(keeps_details ? &placed.details : &net->details);
    if (keeps_details) placed.details = net->details;
    if (!error) *net = placed;
    return reader_outcome(reader, log, error);
}
