/* Networks from a caller's arcs and arrays. */
#include "base/log.h"
#include "base/numbers.h"
#include "network/suspects.h"
#include "network/unit.h"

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

/* The network's arcs hold indices into the array. */
static boucle_error settle_reals(boucle_network *net, const arc_arrays *a, run *r, boucle_log *log)
{
    double longest = 0;
    for (size_t i = 0; i < a->count; i++) {
        if (!is_arc(a, i)) continue;
        if (isinf(a->real[i]))
            return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "a length cannot be minus infinity");
        if (fabs(a->real[i]) > fabs(longest)) longest = a->real[i];
    }
    given_lengths given = {.reals = a->real, .longest = decimal_from_double(longest)};
    /* Finding decimals is slow, so stop once even a length with a fraction does not fit. */
    for (size_t i = 0; i < a->count && given.decimals <= MOST_DECIMALS; i++) {
        if (!is_arc(a, i)) continue;
        const decimal d = decimal_from_double(a->real[i]);
        given.decimals = max32(given.decimals, -d.exponent);
        if (d.exponent < 0 && !decimals_fit(d, given.decimals, a->city_count))
            given.decimals = MOST_DECIMALS + 1;
    }
    net->longest = 0;
    const boucle_error error = settle_unit(net, &given, r);
    return error == BOUCLE_TOO_LARGE ? check_limits(a->city_count, 0, net->longest, log, 0) : error;
}

static boucle_error fill(boucle_network *net, const arc_arrays *a, boucle_log *log)
{
    boucle_error error = a->is_list ? BOUCLE_OK : described_start_matrix(net);
    for (size_t i = 0; !error && i < a->count; i++) {
        const int64_t length = !is_arc(a, i) ? NO_ARC : a->whole ? a->whole[i] : (int64_t)i;
        if (a->is_list) {
            error = add_arc(net, (arc){a->from[i], a->to[i], length}, log);
        } else {
            net->arcs.matrix[i] = length;
            if (length != NO_ARC && magnitude(length) > net->longest)
                net->longest = magnitude(length);
        }
    }
    run r = run_start(NO_LIMITS);
    if (!error)
        error = a->real ? settle_reals(net, a, &r, log)
                        : check_limits(a->city_count, 0, net->longest, log, 0);
    return error ? error : guard_arrays(net, &r, log);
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
