/* Networks from a caller's arcs and arrays. */
#include "base/log.h"
#include "base/numbers.h"
#include "network/decimal.h"

#include <math.h>

/* A list or a matrix, with whole lengths or real ones. */
typedef struct arc_arrays {
    int32_t city_count;
    size_t count;
    bool is_list;
    const int32_t *from, *to;
    const int64_t *whole;
    const double *real;
} arc_arrays;

static bool is_city(const boucle_network *net, int32_t city)
{
    return city >= 0 && city < net->arcs.city_count;
}

static boucle_error add_arc(boucle_network *net, arc a, boucle_log *log)
{
    network *g = &net->arcs;
    if (!is_city(net, a.from) || !is_city(net, a.to))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                        "the arc from %d to %d is out of range: cities are numbered from 0 to %d",
                        a.from, a.to, g->city_count - 1);
    if (a.from == a.to || a.length == NO_ARC) return BOUCLE_OK;
    const uint64_t size = magnitude(a.length);
    boucle_error error = check_limits(g->city_count, (int64_t)g->arc_count + 1, size, log, 0);
    if (!error) error = network_add_arc(g, a.from, a.to, a.length);
    if (error) return error;
    if (size > net->longest) net->longest = size;
    g->symmetric = false;
    return BOUCLE_OK;
}

boucle_error boucle_network_add_arc(boucle_network *net, int32_t from, int32_t to, int64_t length)
{
    if (net->arcs.form != FORM_LIST) return BOUCLE_BAD_ARGUMENT;
    return add_arc(net, (arc){from, to, length}, NULL);
}

static bool is_arc(const arc_arrays *a, size_t i)
{
    if (a->is_list ? a->from[i] == a->to[i] : i % ((size_t)a->city_count + 1) == 0) return false;
    return a->whole || a->real[i] < INFINITY;
}

static boucle_error choose_real_unit(boucle_network *net, const arc_arrays *a, boucle_log *log)
{
    double most = 0;
    for (size_t i = 0; i < a->count; i++)
        if (is_arc(a, i)) most = fmax(most, fabs(a->real[i]));
    if (isinf(most))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "a length cannot be minus infinity");
    const decimal longest = decimal_from_double(most);
    int needed = 0;
    for (size_t i = 0; i < a->count && decimals_fit(longest, needed, a->city_count); i++)
        if (is_arc(a, i)) needed = max32(needed, -decimal_from_double(a->real[i]).exponent);
    return choose_unit(net, longest, needed, log);
}

/* `scale` is 10^decimals. */
static int64_t length_at(const boucle_network *net, const arc_arrays *a, size_t i,
                         long double scale)
{
    if (!is_arc(a, i)) return NO_ARC;
    if (a->whole) return a->whole[i];
    if (net->rounded) {
        /* Finding the shortest decimal is slow, and only decides which way a near tie goes. */
        const long double units = a->real[i] * scale, nearest = rintl(units);
        if (fabsl(units) < 1e13L && fabsl(units - nearest) < 0.49L) return (int64_t)nearest;
    }
    return decimal_to_units(decimal_from_double(a->real[i]), net->decimals);
}

static boucle_error fill(boucle_network *net, const arc_arrays *a, boucle_log *log)
{
    boucle_error error = a->real ? choose_real_unit(net, a, log) : BOUCLE_OK;
    if (!error && !a->is_list) error = described_start_matrix(net);
    const long double scale = powl(10, net->decimals);
    for (size_t i = 0; !error && i < a->count; i++) {
        const int64_t length = length_at(net, a, i, scale);
        if (a->is_list) {
            error = add_arc(net, (arc){a->from[i], a->to[i], length}, log);
        } else {
            net->arcs.matrix[i] = length;
            if (length != NO_ARC && magnitude(length) > net->longest)
                net->longest = magnitude(length);
        }
    }
    return error ? error : check_limits(a->city_count, 0, net->longest, log, 0);
}

static boucle_error from_arrays(arc_arrays a, boucle_log *log, boucle_network **result)
{
    *result = NULL;
    const int64_t n = a.city_count;
    if (n < 1) return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "a network needs at least one city");
    const int64_t listed = a.count > INT64_MAX ? INT64_MAX : (int64_t)a.count;
    boucle_error error = check_limits(n, a.is_list ? listed : n * (n - 1), 0, log, 0);
    if (error) return error;
    if (!a.is_list) a.count = (size_t)(n * n);
    if (a.count && (!(a.whole || a.real) || (a.is_list && !(a.from && a.to))))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "an array of the arcs is NULL");
    boucle_network *net;
    error = boucle_network_new(a.city_count, &net);
    if (!error) error = fill(net, &a, log);
    if (error)
        boucle_network_free(net);
    else
        *result = net;
    return log_outcome(log, error);
}

boucle_error boucle_network_from_arcs(int32_t city_count, size_t arc_count, const int32_t *from,
                                      const int32_t *to, const int64_t *lengths, boucle_log *log,
                                      boucle_network **net)
{
    return from_arrays((arc_arrays){city_count, arc_count, true, from, to, lengths, NULL}, log,
                       net);
}

boucle_error boucle_network_from_real_arcs(int32_t city_count, size_t arc_count,
                                           const int32_t *from, const int32_t *to,
                                           const double *lengths, boucle_log *log,
                                           boucle_network **net)
{
    return from_arrays((arc_arrays){city_count, arc_count, true, from, to, NULL, lengths}, log,
                       net);
}

boucle_error boucle_network_from_matrix(int32_t city_count, const int64_t *lengths, boucle_log *log,
                                        boucle_network **net)
{
    return from_arrays((arc_arrays){.city_count = city_count, .whole = lengths}, log, net);
}

boucle_error boucle_network_from_real_matrix(int32_t city_count, const double *lengths,
                                             boucle_log *log, boucle_network **net)
{
    return from_arrays((arc_arrays){.city_count = city_count, .real = lengths}, log, net);
}
