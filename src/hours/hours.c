/* From hours as people write them to the options' windows, stays and ticks. */
#include "base/numbers.h"
#include "hours/match.h"
#include "hours/ticks.h"
#include "question/wording.h"
#include "read/figure.h"
#include "read/table/words.h"

/* A longer "night", such as 17:00-9:00, is more likely a day with its ends swapped. */
enum { LONGEST_NIGHT = 15 * HOUR };

typedef struct hours_reading {
    const boucle_network *net;
    boucle_options *options;
    boucle_log *log;
    given_hours all;
    timing timing;
    boucle_result wording; /* only its tick, for messages */
} hours_reading;

static boucle_error refuse_word(const hours_reading *h, const char *option, const char *takes,
                                const char *text)
{
    return log_fail(h->log, BOUCLE_BAD_ARGUMENT, 0, "%s takes %s, not \"%s\"",
                    SPELLED(h->log, option), takes, SHOWN(span_of(text)));
}

static boucle_error take_speed(hours_reading *h, const char *text)
{
    span number = trim(span_of(text));
    size_t size = 0;
    while (size < number.size && !is_letter(number.text[size])) size++;
    const span unit = span_from(number, size);
    const figure f = any_figure(trim((span){number.text, size}));
    const bool in_miles = span_is(unit, "mph");
    if (f.kind != FIGURE_NUMBER || f.style || f.unit.size || f.value.digits <= 0 ||
        (unit.size && !in_miles && !span_among(unit, "km/h kmh kph")))
        return refuse_word(h, "--speed", "km/h above 0, such as 30, or 20mph", text);
    decimal d = f.value;
    for (; d.digits > 1000000000; d.exponent++) d.digits = (d.digits + 5) / 10;
    h->timing.speed = decimal_reduced(in_miles ? (decimal){d.digits * 1609344, d.exponent - 3}
                                               : (decimal){d.digits, d.exponent + 3});
    return BOUCLE_OK;
}

static boucle_error take_words(hours_reading *h, const boucle_timing *given)
{
    if (given->time_unit && !(h->timing.bare_unit = seconds_in(span_of(given->time_unit))))
        return refuse_word(h, "--time-unit", "s, min or h", given->time_unit);
    hours_entry stay = {.kind = ENTRY_STAY, .city = NO_CITY};
    hours_entry depart = {.kind = ENTRY_DEPART, .city = NO_CITY};
    if (given->stay && !(parse_duration(trim(span_of(given->stay)), &stay.given.opens) &&
                         stay.given.opens.is_given))
        return refuse_word(h, "--stay", "a duration such as 15, 15min or 1h30", given->stay);
    if (given->depart && !(parse_moment(trim(span_of(given->depart)), &depart.given.opens) &&
                           depart.given.opens.is_given))
        return refuse_word(h, "--depart", "a time such as 8:00, 8h30 or 2pm", given->depart);
    if ((given->stay && add_entry(&h->all, stay)) || (given->depart && add_entry(&h->all, depart)))
        return BOUCLE_NO_MEMORY;
    return given->speed ? take_speed(h, given->speed) : BOUCLE_OK;
}

/* A TSPTW file's windows must count the same ticks as the rest. A table's own replace them. */
static boucle_error take_windows_of_file(hours_reading *h)
{
    const file_rules *x = &h->net->rules;
    for (size_t i = 0; i < h->all.count; i++)
        if (h->all.entries[i].kind == ENTRY_WINDOW) return BOUCLE_OK;
    for (int32_t city = 0; x->windows && city < h->net->arcs.city_count; city++) {
        hours_entry e = {.kind = ENTRY_WINDOW, .city = city};
        e.given.opens.is_given = e.given.closes.is_given = true;
        e.given.opens.value = decimal_reduced((decimal){x->windows[city].from, -x->decimals});
        e.given.closes.value = decimal_reduced((decimal){x->windows[city].to, -x->decimals});
        if (add_entry(&h->all, e)) return BOUCLE_NO_MEMORY;
    }
    return BOUCLE_OK;
}

static int64_t ticks_in(const hours_reading *h, int seconds)
{
    return decimal_to_units((decimal){seconds, 0}, h->timing.decimals);
}

/* A window that closes before it opens is a night, or a mistake. */
static boucle_error pass_midnight(hours_reading *h)
{
    const int64_t day = ticks_in(h, DAY);
    bool noted = false;
    for (hours_entry *e = h->all.entries; e < h->all.entries + h->all.count; e++) {
        const bool on_clock = e->given.closes.is_clock && !e->given.closes.day && e->from < day;
        if (e->kind > ENTRY_BREAK || (e->to >= e->from && !(on_clock && !e->to))) continue;
        if (!on_clock)
            return log_fail(h->log, BOUCLE_BAD_INPUT, e->line,
                            "%s closes at %s, before it opens at %s", CITY(h->net, e->city),
                            TIME(&h->wording, e->to), TIME(&h->wording, e->from));
        if (e->to && e->to + day - e->from > ticks_in(h, LONGEST_NIGHT))
            return log_fail(
                h->log, BOUCLE_BAD_INPUT, e->line,
                "%s closes at %s, before it opens at %s; if that is the next day, write %s",
                CITY(h->net, e->city), TIME(&h->wording, e->to), TIME(&h->wording, e->from),
                TIME(&h->wording, e->to + day));
        if (e->to && !noted &&
            log_note(h->log, "hours such as %s-%s, in line %lld, were read as passing midnight",
                     TIME(&h->wording, e->from), TIME(&h->wording, e->to), (long long)e->line))
            return BOUCLE_NO_MEMORY;
        noted |= e->to != 0;
        e->to += day;
    }
    return BOUCLE_OK;
}

/* On a round by night, 1:00-3:00 is tomorrow's; on one at dawn, 22:00-6:00 is also last night's. */
static boucle_error place_in_day(hours_reading *h)
{
    const int32_t start = h->options->start == NO_CITY ? 0 : h->options->start;
    const int64_t day = ticks_in(h, DAY);
    int64_t depart = BOUCLE_NO_TIME, opening = BOUCLE_NO_TIME, closing = 0;
    for (const hours_entry *e = h->all.entries; e < h->all.entries + h->all.count; e++) {
        if (e->kind == ENTRY_DEPART) depart = e->from;
        if (e->kind != ENTRY_WINDOW || e->city != start) continue;
        opening = min64(opening, e->from);
        if (e->to != BOUCLE_NO_TIME) closing = max64(closing, e->to);
    }
    if (depart == BOUCLE_NO_TIME) depart = opening;
    bool noted = false;
    for (size_t i = 0, count = h->all.count; depart < day && i < count; i++) {
        hours_entry *e = &h->all.entries[i];
        if (e->kind > ENTRY_BREAK || !e->given.closes.is_clock || e->given.closes.day) continue;
        if (e->to < depart && (e->to + day - depart <= day / 2 || e->from + day < closing)) {
            if (!noted &&
                log_note(h->log,
                         "hours that end before %s, as in line %lld, were read as the next day's",
                         TIME(&h->wording, depart), (long long)e->line))
                return BOUCLE_NO_MEMORY;
            noted = true;
            e->from += e->given.opens.is_given ? day : 0;
            e->to += day;
        } else if (e->from < day && e->to - day > depart && e->to - e->from < day) {
            hours_entry last_night = *e;
            last_night.from = 0;
            last_night.to -= day;
            if (e->city == start)
                *e = last_night;
            else if (add_entry(&h->all, last_night))
                return BOUCLE_NO_MEMORY;
        }
    }
    return BOUCLE_OK;
}

static int by_city_and_time(const void *one, const void *other)
{
    const hours_entry *a = one, *b = other;
    if (a->city != b->city) return a->city < b->city ? -1 : 1;
    if (a->kind != b->kind) return a->kind < b->kind ? -1 : 1;
    if (a->kind != ENTRY_STAY && a->from != b->from) return a->from < b->from ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

/* Adds what the breaks, in rising order, leave of a window. */
static boucle_error add_window(const hours_reading *h, hours_entry w, const hours_entry *breaks,
                               const hours_entry *end)
{
    boucle_error error = BOUCLE_OK;
    for (const hours_entry *b = breaks; !error && b < end && b->kind == ENTRY_BREAK; b++) {
        if (b->to <= w.from || b->from >= w.to) continue;
        if (b->from > w.from)
            error = boucle_options_add_window(h->options, w.city, w.from, b->from);
        if (b->to >= w.to) return error;
        w.from = b->to;
    }
    return error ? error : boucle_options_add_window(h->options, w.city, w.from, w.to);
}

/* The entries of one city, sorted. */
static boucle_error set_city(const hours_reading *h, const hours_entry *first,
                             const hours_entry *end)
{
    const hours_entry *e = first;
    while (e < end && e->kind == ENTRY_WINDOW) e++;
    const size_t before = h->options->rules.windows.count;
    boucle_error error = BOUCLE_OK;
    if (first->kind == ENTRY_BREAK)
        error = add_window(h, (hours_entry){.city = first->city, .to = BOUCLE_NO_TIME}, e, end);
    for (const hours_entry *w = first; !error && w < e; w++) error = add_window(h, *w, e, end);
    if (!error && first->kind <= ENTRY_BREAK && h->options->rules.windows.count == before)
        return log_fail(h->log, BOUCLE_BAD_INPUT, first->line, "the break of %s leaves it no hours",
                        CITY(h->net, first->city));
    for (; !error && e < end; e++) {
        if (e->kind == ENTRY_DEPART) error = boucle_options_set_depart(h->options, e->from);
        if (e->kind != ENTRY_STAY) continue;
        if (e > first && e[-1].kind == ENTRY_STAY && e[-1].from != e->from)
            return log_fail(h->log, BOUCLE_BAD_INPUT, e->line,
                            "the stay at %s is %s here, but %s in line %lld; give it once",
                            CITY(h->net, e->city), DURATION(&h->wording, e->from),
                            DURATION(&h->wording, e[-1].from), (long long)e[-1].line);
        error = boucle_options_set_stay(h->options, e->city, e->from);
    }
    return error;
}

static boucle_error set_options(hours_reading *h, const boucle_network *times)
{
    const timing *t = &h->timing;
    boucle_error error = boucle_options_set_times(h->options, times, t->ticks, t->per);
    if (!error) error = boucle_options_set_tick(h->options, t->decimals, t->clock);
    hours_entry *entries = h->all.entries;
    if (h->all.count) qsort(entries, h->all.count, sizeof *entries, by_city_and_time);
    for (size_t first = 0, end = 0; !error && first < h->all.count; first = end) {
        while (end < h->all.count && entries[end].city == entries[first].city) end++;
        error = set_city(h, entries + first, entries + end);
    }
    if (error != BOUCLE_BAD_ARGUMENT) return error;
    return log_fail(h->log, BOUCLE_TOO_LARGE, 0, "the times are too large; use a coarser unit");
}

boucle_error boucle_read_hours(boucle_reader *reader, const boucle_network *net,
                               const boucle_timing *given, boucle_options *options, boucle_log *log)
{
    static const boucle_timing none = {0};
    if (!given) given = &none;
    hours_reading h = {.net = net, .options = options, .log = log};
    h.timing = (timing){.rides = given->times ? given->times : net, .log = log};
    /* Walks over the entries then need no case for none. */
    boucle_error error =
        RESERVE(h.all.entries, h.all.capacity, 1) ? take_words(&h, given) : BOUCLE_NO_MEMORY;
    if (!error && given->times) error = match_cities(given->times, net, log);
    if (!error && reader) error = reader_begin(reader, log);
    if (!error && reader) error = read_hours_table(reader, net, options, &h.all);
    if (!error) error = take_windows_of_file(&h);
    if (!error) error = count_ticks(&h.timing, &h.all);
    h.wording = (boucle_result){.time_decimals = h.timing.decimals, .clock = h.timing.clock};
    if (!error) error = pass_midnight(&h);
    if (!error) error = place_in_day(&h);
    if (!error) error = set_options(&h, given->times);
    free(h.all.entries);
    return reader_outcome(reader, log, error);
}
