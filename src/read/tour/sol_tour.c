/* Concorde's .sol file: N, and then each position in the input once, from 0. */
#include "base/memory.h"
#include "read/figure.h"
#include "read/lines.h"
#include "read/tour/listing.h"

/* Lists positions for as long as the input is such a file, and says whether all of it is. */
static boucle_error peek_positions(listing *l, bool *seen, bool *is_sol)
{
    const int32_t n = l->net->arcs.city_count;
    bool counted = false;
    boucle_error error;
    size_t offset = 0;
    for (span line; !(error = peek_line(l->reader, &offset, &line)) && line.text;) {
        for (span word; (word = take_word(&line)).size; counted = true) {
            int64_t number;
            if (!parse_digits(word, &number)) return BOUCLE_OK;
            if (counted ? number >= n || seen[number] : number != n) return BOUCLE_OK;
            if (!counted) continue;
            seen[number] = true;
            if ((error = list_city(l, (int32_t)number))) return error;
        }
    }
    *is_sol = !error && l->count == (size_t)n;
    return error;
}

/* No list of names is lost to this: its N + 1 different numbers cannot all name one of N cities. */
boucle_error read_sol_tour(listing *l, bool *is_sol)
{
    *is_sol = false;
    bool *seen = alloc_zeroed((size_t)l->net->arcs.city_count, sizeof *seen);
    const boucle_error error = seen ? peek_positions(l, seen, is_sol) : BOUCLE_NO_MEMORY;
    free(seen);
    if (!*is_sol) l->count = 0;
    if (!*is_sol || !l->net->names) return error;
    return log_note(l->reader->log,
                    "the tour was read as Concorde's: a count, then positions in the input from 0");
}
