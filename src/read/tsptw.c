#include "read/tsptw.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "read/geometry.h"
#include "read/items.h"
#include "read/lengths.h"
#include "read/lines.h"

typedef struct tsptw {
    boucle_reader *r;
    span rest; /* of the current line */
    int32_t n;
    length_list lengths; /* without the diagonal */
    decimal *times;      /* [2 * n] */
    int decimals;        /* the most that any time has */
} tsptw;

/* Empty at the end of the input. */
static boucle_error next_item(tsptw *t, span *item)
{
    while (!(*item = take_word(&t->rest)).size || item->text[0] == '#') {
        const boucle_error error = read_line(t->r, &t->rest);
        *item = (span){"", 0};
        if (error || !t->rest.text) return error;
    }
    return BOUCLE_OK;
}

static boucle_error next_time(tsptw *t, const char *what, int32_t city, figure *time)
{
    span item;
    boucle_error error = next_item(t, &item);
    if (error) return error;
    if (!item.size)
        return REFUSE(t->r, t->r->line, "the file ends before %s of city %d; is it cut off?", what,
                      city);
    error = item_number(t->r, item, what, time);
    if (error) return error;
    if (time->value.digits < 0 || time->value.exponent < -MOST_TICK_DECIMALS)
        return REFUSE(t->r, t->r->line, "%s must be 0 or more, with at most %d decimals, not %s",
                      what, MOST_TICK_DECIMALS, SHOWN(item));
    t->decimals = max32(t->decimals, -time->value.exponent);
    return BOUCLE_OK;
}

static boucle_error read_size(tsptw *t)
{
    span item;
    int64_t n;
    boucle_error error = next_item(t, &item);
    if (!error) error = item_count(t->r, item, "the number of cities", &n);
    if (!error) error = check_limits(n, 0, 0, t->r->log, t->r->line);
    if (error) return error;
    t->n = (int32_t)n;
    return n ? check_complete_size(t->r, t->n, t->r->line)
             : REFUSE(t->r, t->r->line, "the number of cities must be at least 1");
}

static boucle_error read_lengths(tsptw *t)
{
    boucle_error error = BOUCLE_OK;
    for (int32_t from = 0; !error && from < t->n; from++)
        for (int32_t to = 0; !error && to < t->n; to++) {
            figure length;
            error = next_time(t, "a travel time", from, &length);
            if (!error && from != to) error = lengths_add(&t->lengths, &length, t->r->line);
        }
    return error;
}

static boucle_error read_windows(tsptw *t)
{
    t->times = alloc_array(2 * (size_t)t->n, sizeof *t->times);
    if (!t->times) return BOUCLE_NO_MEMORY;
    for (int32_t city = 0; city < t->n; city++) {
        figure opens, closes;
        boucle_error error = next_time(t, "the earliest time", city, &opens);
        if (!error) error = next_time(t, "the latest time", city, &closes);
        if (error) return error;
        if (decimal_compare_sizes(opens.value, closes.value) > 0)
            return REFUSE(t->r, t->r->line, "city %d closes at %s, before it opens at %s", city,
                          decimal_text(closes.value).text, decimal_text(opens.value).text);
        t->times[2 * (size_t)city] = opens.value;
        t->times[2 * (size_t)city + 1] = closes.value;
    }
    span surplus;
    const boucle_error error = next_item(t, &surplus);
    if (error || !surplus.size) return error;
    return REFUSE(t->r, t->r->line, "\"%s\" follows the last of the %d windows", SHOWN(surplus),
                  t->n);
}

static boucle_error build(const tsptw *t, boucle_network *net)
{
    const size_t n = (size_t)t->n;
    net->arcs.city_count = t->n;
    file_rules *x = &net->rules;
    x->windows = alloc_array(n, sizeof *x->windows);
    if (!x->windows || described_start_matrix(net)) return BOUCLE_NO_MEMORY;
    x->decimals = t->decimals;
    for (size_t from = 0, next = 0; from < n; from++) {
        for (size_t to = 0; to < n; to++)
            net->arcs.matrix[from * n + to] =
                from == to ? NO_ARC : lengths_entry(&t->lengths, next++);
        city_time *w = &x->windows[from];
        *w = (city_time){(int32_t)from, decimal_to_units(t->times[2 * from], x->decimals),
                         decimal_to_units(t->times[2 * from + 1], x->decimals)};
        if (w->to > BOUCLE_MAX_TIME)
            return log_fail(t->r->log, BOUCLE_TOO_LARGE, 0,
                            "the window of city %d is too late for times with %d decimals", w->city,
                            x->decimals);
    }
    return lengths_settle(t->r, &t->lengths, net);
}

boucle_error read_tsptw(boucle_reader *r, boucle_network *net)
{
    tsptw t = {.r = r, .rest = {"", 0}, .lengths = lengths_start(r, '.')};
    boucle_error error = read_size(&t);
    if (!error) error = read_lengths(&t);
    if (!error) error = read_windows(&t);
    if (!error) error = build(&t, net);
    lengths_free(&t.lengths);
    free(t.times);
    return error;
}
