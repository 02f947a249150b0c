/* Concorde's .sol: the count, then positions from 0, ten a line. */
#include "write/forms.h"

boucle_error write_sol(output *out, const report *r)
{
    const size_t count = r->result->tour_count;
    if (!count) return BOUCLE_OK;
    put_integer(out, (int64_t)count);
    for (size_t i = 0; i < count; i++) {
        put_char(out, i % 10 ? ' ' : '\n');
        put_integer(out, r->result->tour[i]);
    }
    put_char(out, '\n');
    return BOUCLE_OK;
}
