/* The forms of one line: `length` for scripts, the status line, and the caption of a picture. */
#include "write/forms.h"
#include "write/timetable.h"
#include "write/units.h"

#include <math.h>

boucle_error write_length(output *out, const report *r)
{
    const boucle_result *result = r->result;
    if (result->checked) return write_status(out, r); /* a bare number would claim an optimum */
    if (result->status == BOUCLE_OPTIMAL) {
        put_length(out, r->net, result->length);
    } else if (result->status == BOUCLE_INFEASIBLE) {
        put(out, "no tour");
    } else if (result->bound == BOUCLE_NO_BOUND) {
        put(out, "unknown");
    } else {
        put(out, result->status == BOUCLE_FEASIBLE ? "between " : "at least ");
        put_length(out, r->net, result->bound);
        if (result->status == BOUCLE_FEASIBLE) {
            put(out, " and ");
            put_length(out, r->net, result->length);
        }
    }
    put_char(out, '\n');
    return BOUCLE_OK;
}

static void put_unit(output *out, const char *unit)
{
    if (!unit) return;
    put_char(out, ' ');
    put(out, unit);
}

static void put_tour_summary(output *out, const report *r, bool caption)
{
    const boucle_result *result = r->result;
    put(out, "length ");
    if (caption) {
        put(out, shown_length(r->net, result->length, readable_decimals(r->net, result)).text);
        put_unit(out, shown_unit(r->net));
    } else {
        put_length(out, r->net, result->length);
    }
    put(out, result->closed ? ", a closed tour of " : ", an open tour of ");
    put_count(out, (int64_t)result->tour_count, "city", "cities");
    if (!result->time_count) return;
    const time_style style = caption ? TO_THE_MINUTE : readable_style(result);
    put(out, "; it leaves at ");
    put(out, time_text(result, result->departures[0], style).text);
    put(out, result->closed ? " and is back at " : " and ends at ");
    put(out, time_text(result, result->finish, style).text);
    if (result->goal == BOUCLE_GOAL_FINISH && result->status == BOUCLE_OPTIMAL && result->rank <= 1)
        put(out, ", the soonest possible");
}

static void put_unfinished_proof(output *out, const report *r, bool caption)
{
    static const char stops[][40] = {
        [BOUCLE_STOPPED_BY_TIME] = "; stopped by the time limit",
        [BOUCLE_STOPPED_BY_WORK] = "; stopped by the work limit",
        [BOUCLE_STOPPED_BY_GAP] = "; stopped within the gap",
        [BOUCLE_STOPPED_BY_CANCEL] = "; interrupted",
        [BOUCLE_STOPPED_BY_MEMORY] = "; stopped for lack of memory",
        [BOUCLE_STOPPED_BY_OPEN_PARTS] = "; some parts are not closed",
    };
    const boucle_result *result = r->result;
    if (result->finish_bound != BOUCLE_NO_BOUND) {
        put(out, result->rank > 1 ? "; this rank ends no sooner than " : "; none ends before ");
        put(out, time_text(result, result->finish_bound, EXACTLY).text);
    }
    const bool bounded = result->bound != BOUCLE_NO_BOUND;
    const bool has_gap = bounded && result->status == BOUCLE_FEASIBLE && result->length;
    if (bounded && !(caption && has_gap)) { /* a rounded bound could be false */
        put(out, result->rank > 1 ? "; this rank is at least " : "; the shortest is at least ");
        put_length(out, r->net, result->bound);
        if (caption) put_unit(out, input_unit(r->net));
    }
    if (has_gap) {
        /* Rounded up, so that an open gap never reads as 0%. */
        const double gap = (double)(result->length - result->bound) / fabs((double)result->length);
        put(out, " (gap ");
        put_real(out, fmax(1, ceil(gap * 1e4 - 1e-9)) / 100, 2);
        put(out, "%)");
    }
    put(out, stops[result->stop]);
}

static void put_status(output *out, const report *r, bool caption)
{
    const boucle_result *result = r->result;
    if (result->rank) {
        put(out, "rank ");
        put_integer(out, result->rank);
        put(out, ": ");
    }
    switch (result->status) {
    case BOUCLE_OPTIMAL:
        put(out, result->rank > 1 ? "proved: " : "optimal: ");
        put_tour_summary(out, r, caption);
        break;
    case BOUCLE_FEASIBLE:
        put(out, result->checked ? "valid: " : "feasible: ");
        put_tour_summary(out, r, caption);
        if (!result->checked) put_unfinished_proof(out, r, caption);
        break;
    case BOUCLE_UNKNOWN:
        put(out, "unknown: a tour was neither found nor ruled out");
        put_unfinished_proof(out, r, caption);
        break;
    case BOUCLE_INFEASIBLE:
    case BOUCLE_INVALID:
        put(out, result->checked ? "not valid" : "no tour");
        if (*result->message) put(out, ": ");
        put_plain(out, result->message);
        break;
    }
}

boucle_error write_status(output *out, const report *r)
{
    put_status(out, r, false);
    put_char(out, '\n');
    return BOUCLE_OK;
}

void put_caption(output *out, const report *r)
{
    put_status(out, r, true);
}
