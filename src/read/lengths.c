#include "read/lengths.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "network/unit.h"

#include <assert.h>

length_list lengths_start(const boucle_reader *r, char mark)
{
    length_list list = {0};
    if (!r->settings.missing) return list;
    const span missing = trim(span_of(r->settings.missing));
    list.missing = cell_figure(missing, mark);
    if (list.missing.kind != FIGURE_NUMBER) list.missing = any_figure(missing);
    return list;
}

void lengths_free(length_list *list)
{
    free(list->values);
    free(list->exponents);
}

boucle_error lengths_add(length_list *list, const figure *f, int64_t line)
{
    if (!RESERVE(list->values, list->capacity, list->count + 1) ||
        !RESERVE(list->exponents, list->exponent_capacity, list->count + 1))
        return BOUCLE_NO_MEMORY;
    const decimal d = f->value;
    const bool is_arc = f->kind == FIGURE_NUMBER && !(list->missing.kind == FIGURE_NUMBER &&
                                                      decimal_equal(d, list->missing.value));
    list->values[list->count] = is_arc ? d.digits : NO_ARC;
    list->exponents[list->count++] = (int16_t)d.exponent;
    if (!is_arc) return BOUCLE_OK;
    list->decimals = max32(list->decimals, f->cut ? MOST_DECIMALS + 1 : -d.exponent);
    if (decimal_compare_sizes(d, list->longest) > 0) {
        list->longest = d;
        list->longest_line = line;
    }
    return BOUCLE_OK;
}

boucle_error lengths_settle(boucle_reader *r, const length_list *list, boucle_network *net)
{
    const given_lengths given = {.digits = list->values,
                                 .exponents = list->exponents,
                                 .longest = list->longest,
                                 .decimals = list->decimals,
                                 .two_way = r->settings.direction == BOUCLE_UNDIRECTED,
                                 .keep_whole = true};
    const boucle_error error = settle_unit(net, &given, &r->run);
    if (error != BOUCLE_TOO_LARGE) return error;
    return log_fail(r->log, error, list->longest_line,
                    "the length %s is too large for %d cities: cities times the largest length may "
                    "be at most 2^60; use a coarser unit, or --missing if it means \"no arc\"",
                    decimal_text(list->longest).text, net->arcs.city_count);
}

boucle_error lengths_give_to_arcs(boucle_reader *r, const length_list *list, boucle_network *net)
{
    network *g = &net->arcs;
    assert(g->arc_count == list->count);
    g->arc_count = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (list->values[i] != NO_ARC)
            g->arcs[g->arc_count++] = (arc){g->arcs[i].from, g->arcs[i].to, (int64_t)i};
        if (spend(r, 1)) return BOUCLE_CANCELLED;
    }
    return lengths_settle(r, list, net);
}
