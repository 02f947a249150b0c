#include "hours/ticks.h"

#include "base/numbers.h"

#include <math.h>

/* At most speeds, a ride of whole metres takes whole milliseconds. */
enum { DECIMALS_BY_SPEED = 3 };

#define REFUSE_TIME(t, line, ...) log_fail((t)->log, BOUCLE_BAD_INPUT, line, __VA_ARGS__)

/* The times of all entries, one after the other; NULL for one that was not given. */
static given_time *time_at(const given_hours *all, size_t i)
{
    given_window *w = &all->entries[i / 2].given;
    given_time *time = i % 2 ? &w->closes : &w->opens;
    return time->is_given ? time : NULL;
}

/* How many seconds a length of 1 takes; 0 if nothing tells. */
static int unit_of_rides(const timing *t)
{
    const int told = t->rides->unit.seconds;
    if (t->rides->style == STYLE_THREE_FIELDS) return 1;
    if (t->rides->style == STYLE_TWO_FIELDS) return MINUTE;
    return told ? told : t->bare_unit;
}

/* Bare numbers stay bare, unless they must be compared with something in another unit. */
static bool needs_clock(const timing *t, const given_hours *all)
{
    int common = unit_of_rides(t);
    for (size_t i = 0; i < 2 * all->count; i++) {
        const given_time *time = time_at(all, i);
        if (!time) continue;
        const int told = all->entries[i / 2].column_units[i % 2], unit = told ? told : t->bare_unit;
        if (time->unit || time->is_padded || (unit && common && unit != common)) return true;
        if (unit) common = unit;
    }
    return t->speed.digits != 0;
}

static const char *unit_name(int unit)
{
    return unit == 1 ? "seconds" : unit == MINUTE ? "minutes" : "hours";
}

static boucle_error check_rides(const timing *t)
{
    const boucle_network *net = t->rides;
    const bool are_times = net->unit.seconds || net->style != STYLE_NUMBER;
    if (t->speed.digits && are_times)
        return REFUSE_TIME(t, 0, "--speed needs distances, but these are travel times already");
    if (t->speed.digits)
        return net->unit.millimetres ? BOUCLE_OK
                                     : log_note(t->log, "for --speed, lengths were taken for km");
    if (are_times) return BOUCLE_OK;
    if (t->bare_unit && net->unit.millimetres)
        return log_note(t->log,
                        "the distances were taken for %s; --speed KMH turns them into times",
                        unit_name(t->bare_unit));
    if (t->bare_unit) return BOUCLE_OK;
    if (net->unit.millimetres)
        return REFUSE_TIME(t, 0,
                           "the hours are times and the lengths are distances; say how fast you "
                           "ride with --speed KMH, or give travel times with --times");
    return REFUSE_TIME(
        t, 0,
        "the hours are on the clock, but the unit of the lengths is unknown; say "
        "--time-unit min (or s, or h) if they are times, or --speed KMH if they are km");
}

/* Beside clock times, bare moments are 0830 and 1400, or hours of the day, or like the rides. */
typedef struct bare_moments {
    bool padded, all_hours, past_hours;
} bare_moments;

static bare_moments survey_bare_moments(const given_hours *all)
{
    bare_moments found = {.all_hours = true};
    for (size_t i = 0; i < 2 * all->count; i++) {
        const given_time *time = time_at(all, i);
        if (!time || time->unit || all->entries[i / 2].kind == ENTRY_STAY) continue;
        found.padded |= time->is_padded;
        found.past_hours |= decimal_to_double(time->value) > 24;
        found.all_hours &= !time->value.exponent && !found.past_hours;
    }
    return found;
}

static boucle_error count_in_seconds(const timing *t, given_hours *all)
{
    const bare_moments bare = survey_bare_moments(all);
    const int rides = t->speed.digits ? 0 : unit_of_rides(t);
    bool noted[2] = {false, rides == MINUTE}; /* of moments, and of stays */
    for (size_t i = 0; i < 2 * all->count; i++) {
        given_time *time = time_at(all, i);
        const hours_entry *e = &all->entries[i / 2];
        if (!time || time->unit) continue;
        const bool is_stay = e->kind == ENTRY_STAY;
        const decimal d = time->value;
        if (!is_stay && bare.padded && !d.exponent && d.digits <= 2400 && d.digits % 100 < 60) {
            *time = (given_time){
                true, {d.digits / 100 * HOUR + d.digits % 100 * MINUTE, 0}, 1, true, .day = 0};
            continue;
        }
        int unit = e->column_units[i % 2] ? e->column_units[i % 2] : t->bare_unit;
        /* 8.30 under "hours" may well be half past eight. */
        const bool is_guess = !unit || (!is_stay && unit == HOUR && !t->bare_unit && d.exponent);
        if (is_guess && is_stay) unit = rides == 1 ? 1 : MINUTE;
        if (is_guess && !is_stay) unit = bare.all_hours ? HOUR : bare.past_hours ? rides : 0;
        /* And 900 there is 9:00, or minutes, sooner than five weeks. */
        if (!is_stay && unit == HOUR && !t->bare_unit && decimal_to_double(d) >= 100) unit = 0;
        if (!unit)
            return REFUSE_TIME(t, e->line,
                               "the time %s has no unit; write it as on a clock, such as 8:30, or "
                               "say --time-unit min (or s, or h)",
                               decimal_text(d).text);
        if (is_guess && !noted[is_stay] &&
            log_note(t->log, "%s such as %s were read as %s; --time-unit says otherwise",
                     is_stay ? "stays" : "times", decimal_text(d).text, unit_name(unit)))
            return BOUCLE_NO_MEMORY;
        noted[is_stay] |= is_guess;
        if (d.digits > INT64_MAX / HOUR)
            return REFUSE_TIME(t, e->line, "the time %s has too many digits", decimal_text(d).text);
        time->value = decimal_reduced((decimal){d.digits * unit, d.exponent});
        time->is_clock = unit == HOUR;
    }
    return BOUCLE_OK;
}

static bool is_plain_clock(const given_time *time)
{
    return time->is_given && time->is_clock && !time->has_meridiem && !time->day;
}

/* Whether `e` is the "1-5" of "8-12, 1-5", or a break "1-2" after "9-17". */
static bool is_afternoon(const hours_entry *before, const hours_entry *e)
{
    const given_window *first = &before->given, *w = &e->given;
    if (before->kind != ENTRY_WINDOW || (e->kind != ENTRY_WINDOW && e->kind != ENTRY_BREAK) ||
        before->city != e->city || before->line != e->line || !first->opens.is_clock ||
        !first->closes.is_clock || !is_plain_clock(&w->opens) || !is_plain_clock(&w->closes))
        return false;
    const double morning = decimal_to_double(first->opens.value) / HOUR,
                 until = decimal_to_double(first->closes.value) / HOUR,
                 opens = decimal_to_double(w->opens.value) / HOUR,
                 closes = decimal_to_double(w->closes.value) / HOUR;
    return 1 <= opens && opens < 7 && opens <= closes && closes < 12 && opens < morning &&
           morning < 12 && morning <= until && (e->kind == ENTRY_BREAK || until <= opens + 12);
}

/* A break "12-1" does not last the night. */
static bool is_lunch(const hours_entry *e)
{
    const given_window *w = &e->given;
    const double opens = decimal_to_double(w->opens.value) / HOUR,
                 closes = decimal_to_double(w->closes.value) / HOUR;
    return e->kind == ENTRY_BREAK && w->opens.is_clock && is_plain_clock(&w->closes) &&
           10 <= opens && opens < 13 && 1 <= closes && closes < 7;
}

static boucle_error move_to_afternoon(const timing *t, given_hours *all)
{
    bool noted = false;
    for (size_t i = 0; i < all->count; i++) {
        const bool whole = i && is_afternoon(&all->entries[i - 1], &all->entries[i]);
        if (!whole && !is_lunch(&all->entries[i])) continue;
        for (size_t end = !whole; end < 2; end++) {
            decimal *d = &time_at(all, 2 * i + end)->value;
            const int32_t decimals = max32(0, -d->exponent);
            *d = decimal_reduced((decimal){decimal_to_units(*d, decimals) +
                                               decimal_to_units((decimal){DAY / 2, 0}, decimals),
                                           -decimals});
        }
        if (!noted && log_note(t->log, "early hours that follow a morning's, as in 8-12 1-5, were "
                                       "read as the afternoon's; if they are not, write am"))
            return BOUCLE_NO_MEMORY;
        noted = true;
    }
    return BOUCLE_OK;
}

/* Bare times count as the lengths do, but "9" and "17" were hardly meant so. */
static boucle_error check_bare_times(const timing *t, const given_hours *all)
{
    const int unit = unit_of_rides(t);
    const bool by_distance = t->rides->unit.millimetres;
    if (t->bare_unit || unit == HOUR || !(unit || by_distance) ||
        !survey_bare_moments(all).all_hours)
        return BOUCLE_OK;
    for (const hours_entry *e = all->entries; e < all->entries + all->count; e++) {
        if (e->kind != ENTRY_WINDOW) continue;
        if (by_distance) return check_rides(t);
        if (e->given.opens.value.digits && !e->column_units[0])
            return log_note(t->log,
                            "times such as %s were read as %s, like the lengths; for a time of "
                            "day, write %s:00",
                            decimal_text(e->given.opens.value).text, unit_name(unit),
                            decimal_text(e->given.opens.value).text);
    }
    return BOUCLE_OK;
}

/* Sets the ticks that a whole length takes: `factor` / `divisor` of a second, or of a bare 1. */
static boucle_error set_ratio(timing *t, decimal factor, decimal divisor)
{
    const decimal d =
        decimal_reduced((decimal){factor.digits, factor.exponent - divisor.exponent + t->decimals});
    t->ticks = decimal_to_units((decimal){d.digits, max32(d.exponent, 0)}, 0);
    t->per = decimal_to_units((decimal){divisor.digits, max32(-d.exponent, 0)}, 0);
    if (t->ticks < INT64_MAX && t->per < INT64_MAX) return BOUCLE_OK;
    return log_fail(t->log, BOUCLE_TOO_LARGE, 0,
                    "the lengths are too large or too small to be travel times; use another unit");
}

static boucle_error choose_tick(timing *t, const given_hours *all)
{
    const boucle_network *net = t->rides;
    const int64_t millimetres = net->unit.millimetres ? net->unit.millimetres : 1000000;
    const bool by_speed = t->speed.digits;
    const decimal factor =
        decimal_reduced(by_speed ? (decimal){millimetres * HOUR, -3 - net->decimals}
                                 : (decimal){t->clock ? unit_of_rides(t) : 1, -net->decimals});
    const decimal divisor = by_speed ? t->speed : (decimal){1, 0};
    double horizon = (double)net->longest * decimal_to_double(factor) / decimal_to_double(divisor);
    int wanted = by_speed ? DECIMALS_BY_SPEED : -factor.exponent;
    for (size_t i = 0; i < 2 * all->count; i++) {
        const given_time *time = time_at(all, i);
        if (!time) continue;
        wanted = max32(wanted, -time->value.exponent);
        horizon = fmax(horizon, decimal_to_double(time->value) + (t->clock ? 2 * DAY : 0));
    }
    t->decimals = max32(0, min32(wanted, MOST_TICK_DECIMALS));
    while (t->decimals && horizon * pow(10, t->decimals) > (double)BOUCLE_MAX_TIME) t->decimals--;
    if (t->decimals < wanted && log_note(t->log, "times were rounded to %d decimals", t->decimals))
        return BOUCLE_NO_MEMORY;
    return set_ratio(t, factor, divisor);
}

boucle_error count_ticks(timing *t, given_hours *all)
{
    t->clock = needs_clock(t, all);
    boucle_error error = t->clock ? check_rides(t) : check_bare_times(t, all);
    if (!error && t->clock) error = count_in_seconds(t, all);
    if (!error && t->clock) error = move_to_afternoon(t, all);
    if (!error) error = choose_tick(t, all);
    int32_t first_day = INT32_MAX;
    for (size_t i = 0; i < 2 * all->count; i++)
        if (time_at(all, i) && time_at(all, i)->day)
            first_day = min32(first_day, time_at(all, i)->day);
    for (size_t i = 0; !error && i < 2 * all->count; i++) {
        const given_time *time = time_at(all, i);
        hours_entry *e = &all->entries[i / 2];
        int64_t *ticks = i % 2 ? &e->to : &e->from;
        *ticks = i % 2 ? BOUCLE_NO_TIME : 0;
        if (!time) continue;
        const decimal days = {time->day ? (int64_t)(time->day - first_day) * DAY : 0, 0};
        *ticks = min64(decimal_to_units(time->value, t->decimals), BOUCLE_MAX_SUM) +
                 min64(decimal_to_units(days, t->decimals), BOUCLE_MAX_SUM);
        if (*ticks > BOUCLE_MAX_TIME)
            error =
                REFUSE_TIME(t, e->line, "the time %s is too large; leave a cell empty for no limit",
                            decimal_text(time->value).text);
    }
    return error;
}
