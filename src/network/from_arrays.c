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
    const float *floats;
    boucle_cancel_fn *cancel;
    void *user;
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

static double real_at(const arc_arrays *a, size_t i)
{
    return a->real ? a->real[i] : a->floats[i];
}

static decimal decimal_at(const arc_arrays *a, size_t i)
{
    return a->real ? decimal_from_double(a->real[i])
                   : decimal_reduced(decimal_from_float(a->floats[i]));
}

/* Once the network is filled. */
static bool is_arc(const boucle_network *net, const arc_arrays *a, size_t i)
{
    if (!a->is_list) return net->arcs.matrix[i] != NO_ARC;
    return a->from[i] != a->to[i] && real_at(a, i) < INFINITY;
}

/* The most that any length has; or more than MOST_DECIMALS, once one with a fraction cannot fit. */
static int count_decimals(const boucle_network *net, const arc_arrays *a, run *r)
{
    int decimals = 0;
    double enough = INFINITY; /* a float has nine digits, so one this large has no more decimals */
    for (size_t i = 0; i < a->count && !run_spend(r, 4); i++) {
        if (!is_arc(net, a, i) || fabs(real_at(a, i)) >= enough) continue;
        const decimal d = decimal_at(a, i);
        if (a->floats && -d.exponent > decimals) enough = pow(10, 8 + d.exponent);
        decimals = max32(decimals, -d.exponent);
        if (d.exponent < 0 && !decimals_fit(d, decimals, a->city_count)) return MOST_DECIMALS + 1;
    }
    return decimals;
}

/* If a matrix is symmetric but for noise, both arcs of each pair get the lesser length. No length
 * is negative, so no tour shrinks by more than NOISE_SHARE, which review_lengths allows for. */
static void even_out(boucle_network *net, const double *real, run *r)
{
    const size_t n = (size_t)net->arcs.city_count;
    bool differs = false;
    for (size_t from = 0; from < n; from++)
        for (size_t to = 0; to < from; to++) {
            const double there = real[from * n + to], back = real[to * n + from];
            if (there < 0 || back < 0 || run_spend(r, 4)) return;
            if (there == back || !(there < INFINITY || back < INFINITY)) continue;
            if (!(fabs(there - back) <= NOISE_SHARE * fmin(there, back))) return;
            differs = true;
        }
    net->loss.evened = differs;
    int64_t *index = net->arcs.matrix;
    for (size_t from = 0; differs && from < n && !run_spend(r, 4 * (int64_t)from); from++)
        for (size_t to = 0; to < from; to++) {
            const size_t there = from * n + to, back = to * n + from;
            index[there] = index[back] = index[real[there] < real[back] ? there : back];
        }
}

/* The network's arcs hold indices into the array. */
static boucle_error settle_reals(boucle_network *net, const arc_arrays *a, run *r, boucle_log *log)
{
    given_lengths given = {.reals = a->real, .floats = a->floats};
    double longest = 0;
    for (size_t i = 0; i < a->count; i++) {
        if (!(fabs(real_at(a, i)) > longest) || !is_arc(net, a, i)) continue;
        longest = fabs(real_at(a, i));
        if (isinf(longest))
            return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "a length cannot be minus infinity");
        given.longest = decimal_at(a, i);
    }
    given.decimals = count_decimals(net, a, r);
    if (given.decimals > MOST_DECIMALS && a->real && !a->is_list) even_out(net, a->real, r);
    net->longest = 0;
    const boucle_error error = settle_unit(net, &given, r);
    return error == BOUCLE_TOO_LARGE ? check_limits(a->city_count, 0, net->longest, log, 0) : error;
}

static boucle_error fill(boucle_network *net, const arc_arrays *a, boucle_log *log)
{
    run_limits limits = NO_LIMITS;
    limits.cancel = a->cancel;
    limits.cancel_user = a->user;
    run r = run_start(limits);
    boucle_error error = a->is_list ? BOUCLE_OK : described_start_matrix(net);
    for (size_t i = 0, diagonal = 0; !error && i < a->count; i++) {
        const int64_t length = a->whole                   ? a->whole[i]
                               : real_at(a, i) < INFINITY ? (int64_t)i
                                                          : NO_ARC;
        if (run_spend(&r, 2)) return BOUCLE_CANCELLED;
        if (a->is_list) {
            error = add_arc(net, (arc){a->from[i], a->to[i], length}, log);
        } else if (i == diagonal) {
            net->arcs.matrix[i] = NO_ARC;
            diagonal += (size_t)a->city_count + 1;
        } else {
            net->arcs.matrix[i] = length;
            if (length != NO_ARC && magnitude(length) > net->longest)
                net->longest = magnitude(length);
        }
    }
    if (!error)
        error = a->whole ? check_limits(a->city_count, 0, net->longest, log, 0)
                         : settle_reals(net, a, &r, log);
    return error ? error : guard_arrays(net, &r, log);
}

static boucle_error from_arrays(arc_arrays a, boucle_log *log, boucle_network **result)
{
    *result = NULL;
    const int64_t n = a.city_count;
    if (n < 1) return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "a network needs at least one city");
    const int64_t listed = (int64_t)a.count < 0 ? INT64_MAX : (int64_t)a.count;
    boucle_error error = check_limits(n, a.is_list ? listed : n * (n - 1), 0, log, 0);
    if (error) return error;
    if (!a.is_list) a.count = (size_t)(n * n);
    if (a.count && (!(a.whole || a.real || a.floats) || (a.is_list && !(a.from && a.to))))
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
    return from_arrays((arc_arrays){city_count, arc_count, true, from, to, .whole = lengths}, log,
                       net);
}

boucle_error boucle_network_from_real_arcs(int32_t city_count, size_t arc_count,
                                           const int32_t *from, const int32_t *to,
                                           const double *lengths, boucle_log *log,
                                           boucle_network **net)
{
    return from_arrays((arc_arrays){city_count, arc_count, true, from, to, .real = lengths}, log,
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

boucle_error boucle_network_from_buffer(int32_t city_count, size_t arc_count, const int32_t *from,
                                        const int32_t *to, boucle_number type, const void *lengths,
                                        boucle_cancel_fn *cancel, void *user, boucle_log *log,
                                        boucle_network **net)
{
    *net = NULL;
    if ((unsigned)type > BOUCLE_FLOAT)
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "the type of the lengths is unknown");
    return from_arrays((arc_arrays){city_count, arc_count, from || to, from, to,
                                    type == BOUCLE_INT64 ? lengths : NULL,
                                    type == BOUCLE_DOUBLE ? lengths : NULL,
                                    type == BOUCLE_FLOAT ? lengths : NULL, cancel, user},
                       log, net);
}
