#include "cut/model.h"

#include "base/memory.h"

bool add_term(term_list *list, int32_t index, int32_t coefficient)
{
    if (!RESERVE(list->terms, list->capacity, list->count + 1)) return false;
    list->terms[list->count++] = (term){index, coefficient};
    return true;
}

double row_value(const row *summed, const double *values)
{
    double sum = 0;
    for (size_t i = 0; i < summed->sum.count; i++)
        sum += summed->sum.terms[i].coefficient * values[summed->sum.terms[i].column];
    return sum;
}

int64_t least_length(const model *m, fixed cost)
{
    const fixed step = to_fixed(m->step);
    const int128 length = m->base + (cost / step + (cost % step > 0)) * m->step;
    if (length > BOUCLE_MAX_SUM) return NO_TOUR; /* no tour is that long */
    return length < -BOUCLE_MAX_SUM ? -BOUCLE_MAX_SUM : (int64_t)length;
}

fixed most_cost(const model *m, int64_t length)
{
    const int128 most = (int128)min64(length - 1, BOUCLE_MAX_SUM) - m->base;
    return (most / m->step - (most % m->step < 0)) * to_fixed(m->step);
}
