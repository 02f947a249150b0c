#include "write/units.h"

#include "base/log.h"
#include "base/numbers.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { READABLE_DIGITS = 4, DECIMALS_ALWAYS_KEPT = 2 };

static const struct {
    char name[4];
    length_unit size;
} units[] = {
    {"km", {.millimetres = 1000000}}, {"m", {.millimetres = 1000}},
    {"mi", {.millimetres = 1609344}}, {"s", {.seconds = 1}},
    {"min", {.seconds = 60}},         {"h", {.seconds = 3600}},
};
enum { UNIT_COUNT = sizeof units / sizeof *units };

static const char *name_of(const boucle_network *net, int64_t millimetres)
{
    for (int i = 0; i < UNIT_COUNT && net->style == STYLE_NUMBER; i++)
        if (units[i].size.millimetres == millimetres && units[i].size.seconds == net->unit.seconds)
            return units[i].name;
    return NULL;
}

int64_t shown_millimetres(const boucle_network *net)
{
    return net->asked_millimetres ? net->asked_millimetres : net->unit.millimetres;
}

const char *input_unit(const boucle_network *net)
{
    return name_of(net, net->unit.millimetres);
}

const char *shown_unit(const boucle_network *net)
{
    return name_of(net, shown_millimetres(net));
}

boucle_error boucle_network_set_unit(boucle_network *net, const char *unit, boucle_log *log)
{
    int64_t asked = 0;
    for (int i = 0; unit && i < UNIT_COUNT; i++)
        if (!strcmp(unit, units[i].name)) asked = units[i].size.millimetres;
    if (unit && !asked)
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "--unit takes km, m or mi, not \"%s\"", unit);
    if (unit && (net->unit.seconds || net->style != STYLE_NUMBER))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                        "--unit converts distances, and these lengths are times");
    if (unit && !net->unit.millimetres)
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                        "--unit needs the input's own unit, which is unknown; name it in the "
                        "header of the lengths, as in from,to,km");
    net->asked_millimetres = asked;
    return BOUCLE_OK;
}

static double shown_value(const boucle_network *net, int64_t length)
{
    double value = decimal_to_double((decimal){length, -net->decimals});
    if (is_converted(net))
        value = value * (double)net->unit.millimetres / (double)net->asked_millimetres;
    return fmax(-DBL_MAX, fmin(DBL_MAX, value));
}

int readable_decimals(const boucle_network *net, const boucle_result *result)
{
    if (!is_converted(net) && net->decimals <= DECIMALS_ALWAYS_KEPT) return max32(net->decimals, 0);
    /* A mean of logarithms, so that one huge stage does not round the others away. */
    double sum = 0, count = 0;
    for (size_t i = 0; i < result->stage_count; i++) {
        const double size = fabs(shown_value(net, result->stages[i]));
        if (size == 0) continue;
        sum += log10(size);
        count++;
    }
    if (count == 0) return max32(net->decimals, 0);
    return max32(0, READABLE_DIGITS - 1 - (int)floor(sum / count));
}

written_decimal shown_length(const boucle_network *net, int64_t length, int decimals)
{
    decimal d = is_converted(net) ? decimal_from_double(shown_value(net, length))
                                  : (decimal){length, -net->decimals};
    if (-d.exponent > decimals) d = (decimal){decimal_to_units(d, decimals), -decimals};
    written_decimal shown;
    boucle_network_format_length(&(boucle_network){.decimals = -d.exponent, .style = net->style},
                                 d.digits, shown.text, sizeof shown.text);
    return shown;
}
