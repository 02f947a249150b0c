#include "read/items.h"

#include <math.h>

static boucle_error refuse_item(boucle_reader *r, span word, const char *what, const char *kind)
{
    if (!word.size) return REFUSE(r, r->line, "the line ends before %s; is it cut off?", what);
    return REFUSE(r, r->line, "%s must be %s, not \"%s\"", what, kind, SHOWN(word));
}

boucle_error item_count(boucle_reader *r, span word, const char *what, int64_t *count)
{
    if (parse_digits(word, count)) return BOUCLE_OK;
    const figure f = plain_figure(word);
    *count = decimal_to_units(f.value, 0);
    if (f.kind != FIGURE_NUMBER || f.value.exponent < 0 || *count < 0)
        return refuse_item(r, word, what, "a whole number");
    return *count < INT64_MAX ? BOUCLE_OK : refuse_item(r, word, what, "within 64 bits");
}

boucle_error item_number(boucle_reader *r, span word, const char *what, figure *number)
{
    *number = plain_figure(word);
    return number->kind == FIGURE_NUMBER ? BOUCLE_OK : refuse_item(r, word, what, "a number");
}

boucle_error item_coordinate(boucle_reader *r, span word, double *coordinate)
{
    figure f;
    const boucle_error error = item_number(r, word, "a coordinate", &f);
    *coordinate = decimal_to_double(f.value);
    if (error || fabs(*coordinate) < 1e100) return error;
    return refuse_item(r, word, "a coordinate", "below 1e100");
}

boucle_error item_city(boucle_reader *r, span word, int32_t city_count, int32_t *city)
{
    int64_t number;
    const boucle_error error = item_count(r, word, "a city", &number);
    if (error) return error;
    if (number < 1 || number > city_count)
        return REFUSE(r, r->line, "city %lld is out of range: cities are numbered from 1 to %d",
                      (long long)number, city_count);
    *city = (int32_t)number - 1;
    return BOUCLE_OK;
}

boucle_error item_none(boucle_reader *r, span rest)
{
    rest = trim(rest);
    return rest.size ? REFUSE(r, r->line, "\"%s\" is more than this line should hold", SHOWN(rest))
                     : BOUCLE_OK;
}
