#include "network/suspects.h"

#include "base/log.h"
#include "base/numbers.h"

#include <stdio.h>

static size_t entry_count(const network *g)
{
    const size_t n = (size_t)g->city_count;
    return g->form == FORM_LIST ? g->arc_count : n * n;
}

static int64_t entry(const network *g, size_t i)
{
    return g->form == FORM_LIST ? g->arcs[i].length : g->matrix[i];
}

/* 999, 9999 and so on, whatever the decimals. */
static bool is_all_nines(int64_t units)
{
    while (units > 0 && units % 10 == 0) units /= 10;
    const bool long_enough = units >= 99;
    while (units % 10 == 9) units /= 10;
    return long_enough && units == 0;
}

boucle_error find_suspects(boucle_network *net, bool zeros_too, run *r)
{
    int64_t largest = 0, second = 0, repeats = 0;
    bool has_zero = false;
    for (size_t i = 0, count = entry_count(&net->arcs); i < count; i++) {
        const int64_t length = entry(&net->arcs, i);
        if (run_spend(r, 1)) return BOUCLE_CANCELLED;
        if (length == NO_ARC) continue;
        has_zero |= length == 0;
        if (length != largest) second = max64(second, min64(length, largest));
        repeats = length > largest ? 0 : repeats + (length == largest);
        largest = max64(largest, length);
    }
    if (zeros_too && has_zero) net->suspects[net->suspect_count++] = 0;
    /* In a symmetric network every length comes twice, so the value must also stand out. */
    if (repeats && (is_all_nines(largest) || (second && largest / 5 >= second)))
        net->suspects[net->suspect_count++] = largest;
    return BOUCLE_OK;
}

void boucle_network_trust_lengths(boucle_network *net)
{
    net->suspect_count = 0;
}

/* A C program that gave arrays has no "missing" to set. */
static bool has_options(const boucle_network *net, const boucle_log *log)
{
    return net->format || log_spelling(log) != BOUCLE_AS_FLAGS;
}

spelled_text no_arc_advice(const boucle_network *net, const boucle_log *log, const char *length,
                           bool or_none)
{
    spelled_text advice = {"if that means \"no arc\", put BOUCLE_NO_ARC or infinity in its place"};
    if (has_options(net, log))
        snprintf(advice.text, sizeof advice.text, "if that means \"no arc\", say %.500s%.100s",
                 spell_option(log_spelling(log), "missing", length).text,
                 or_none ? SPELLED(log, ", and otherwise --missing none") : "");
    return advice;
}

static bool has_zero_half(const network *g, bool above)
{
    bool has_others = false;
    for (int32_t high = 1; high < g->city_count; high++)
        for (int32_t low = 0; low < high; low++) {
            const int64_t up = dense_length(g, low, high), down = dense_length(g, high, low);
            if (above ? up : down) return false;
            has_others |= (up || down) && up != NO_ARC && down != NO_ARC;
        }
    return has_others;
}

static bool has_only_minus_one(const boucle_network *net)
{
    bool found = false;
    for (size_t i = 0, count = entry_count(&net->arcs); i < count; i++) {
        const int64_t length = entry(&net->arcs, i);
        if (length >= 0) continue;
        if (!decimal_equal((decimal){length, -net->decimals}, (decimal){-1, 0})) return false;
        found = true;
    }
    return found;
}

boucle_error guard_arrays(boucle_network *net, run *r, boucle_log *log)
{
    const bool is_matrix = net->arcs.form == FORM_MATRIX;
    const bool above = is_matrix && has_zero_half(&net->arcs, true);
    const bool triangle = above || (is_matrix && has_zero_half(&net->arcs, false));
    boucle_error error = find_suspects(net, is_matrix && !triangle, r);
    if (!error && triangle)
        error = log_note(log, "all lengths %s the diagonal are 0, and the others are not; %s",
                         above ? "above" : "below",
                         has_options(net, log)
                             ? SPELLED(log, "say --missing 0 with --undirected if the matrix is a "
                                            "triangle, or --missing none if they are lengths")
                             : "if the matrix is a triangle, fill in its other half");
    if (!error && has_only_minus_one(net))
        error = log_note(log, "-1 is the only negative length, and was taken as a length; %s",
                         NO_ARC_ADVICE(net, log, "-1", true));
    return error;
}
