/* A TSPLIB .tour file. */
#include "write/forms.h"

boucle_error write_tsplib(output *out, const report *r)
{
    const boucle_result *result = r->result;
    if (!result->tour_count) return BOUCLE_OK;
    put(out, "NAME : ");
    put_plain(out, r->net->title ? r->net->title : "boucle");
    put(out, ".tour\nCOMMENT : ");
    write_status(out, r);
    put(out, "TYPE : TOUR\nDIMENSION : ");
    put_integer(out, (int64_t)result->tour_count);
    put(out, "\nTOUR_SECTION\n");
    for (size_t i = 0; i < result->tour_count; i++) {
        put_integer(out, result->tour[i] + 1);
        put_char(out, '\n');
    }
    put(out, "-1\nEOF\n");
    return BOUCLE_OK;
}
