#include "question/review.h"

#include "base/log.h"
#include "base/numbers.h"
#include "network/suspects.h"
#include "network/unit.h"
#include "question/timing.h"
#include "question/wording.h"

#include <stdio.h>

static size_t arcs_ridden(const question *q, const boucle_result *result)
{
    if (!result->stage_count) return 0;
    return q->revisit ? result->route_count - !q->closed : result->stage_count;
}

static arc arc_ridden(const question *q, const boucle_result *result, size_t i)
{
    const int32_t *walk = q->revisit ? result->route : result->tour;
    const size_t count = q->revisit ? result->route_count : result->tour_count;
    const int32_t from = walk[i], to = walk[(i + 1) % count];
    return (arc){from, to,
                 q->revisit ? network_length(&q->arcs.view, from, to) : result->stages[i]};
}

static bool rides_length(const question *q, const boucle_result *result, int64_t length, arc *found)
{
    for (size_t i = 0; i < arcs_ridden(q, result); i++) {
        *found = arc_ridden(q, result, i);
        if (found->length == length) return true;
    }
    return false;
}

static boucle_error review_clipping(const question *q, const boucle_result *result)
{
    const length_loss *loss = &q->net->loss;
    arc a;
    if (!loss->ceiling || !rides_length(q, result, loss->ceiling, &a)) return BOUCLE_OK;
    const written_decimal least = decimal_text(loss->least_clipped);
    return log_fail(
        q->log, BOUCLE_TOO_LARGE, 0,
        "the tour rides a length of %s%s, from %s to %s, which is too large to be added "
        "to the others; %s",
        least.text, decimal_equal(loss->least_clipped, loss->longest) ? "" : " or more",
        CITY(q->net, a.from), CITY(q->net, a.to), NO_ARC_ADVICE(q->net, q->log, least.text, false));
}

static bool has_nine_digits(uint64_t units, size_t arc_count)
{
    return units / UNITS_FOR_NINE_DIGITS >= arc_count;
}

/* Names the length that left too few digits. */
static void explain_rounding(const question *q, const boucle_result *result, char *text,
                             size_t size)
{
    const boucle_network *net = q->net;
    const size_t count = arcs_ridden(q, result);
    arc lowest = {0};
    for (size_t i = 0; i < count; i++)
        if (arc_ridden(q, result, i).length < lowest.length) lowest = arc_ridden(q, result, i);
    if (has_nine_digits(magnitude(lowest.length), count)) {
        snprintf(text, size,
                 "its lengths nearly cancel, such as the %s from %s to %s; give them fewer digits",
                 decimal_text((decimal){lowest.length, -net->decimals}).text,
                 CITY(net, lowest.from), CITY(net, lowest.to));
        return;
    }
    const written_decimal longest = decimal_text(net->loss.longest);
    const city_pair ends = net->loss.longest_arc;
    /* A far city has many long arcs, and --missing names only one length. */
    const bool dropped =
        q->stop_of && (q->stop_of[ends.from] == DROPPED || q->stop_of[ends.to] == DROPPED);
    snprintf(text, size,
             "lengths were rounded to multiples of 1e%d beside the %s from %s to %s; %s%.500s",
             -net->decimals, longest.text, CITY(net, ends.from), CITY(net, ends.to),
             dropped && !net->rule ? "delete the skipped cities from the input, or " : "",
             net->rule ? "take the far point out of the file"
                       : NO_ARC_ADVICE(net, q->log, longest.text, false));
}

static boucle_error review_rounding(const question *q, const boucle_result *result)
{
    if (!q->net->rounded || !result->stage_count ||
        has_nine_digits(magnitude(result->length) / (q->net->loss.evened ? 2 : 1),
                        arcs_ridden(q, result)) ||
        (result->length == 0 && !q->net->loss.zero_in_doubt))
        return BOUCLE_OK;
    char cause[2 * sizeof q->log->message];
    explain_rounding(q, result, cause, sizeof cause);
    if (result->status != BOUCLE_OPTIMAL)
        return log_note(q->log, "the tour's length has fewer than nine sure digits: %s", cause);
    return log_fail(q->log, BOUCLE_TOO_LARGE, 0,
                    "the tour cannot be proved shortest to nine digits: %s", cause);
}

static boucle_error review_stays(const question *q, const boucle_result *result)
{
    const time_list *stays = &q->options->rules.stays;
    int64_t stay = 0;
    for (size_t i = 0; result->time_count && i < stays->count; i++)
        if (stays->times[i].city != NO_CITY && stays->times[i].city == home_of(q))
            stay = stays->times[i].from;
    if (!stay) return BOUCLE_OK;
    return log_note(q->log,
                    "the stay of %s at %s does not count, since the tour sets out from there at "
                    "%s; to leave later, give --depart",
                    DURATION(result, stay), CITY(q->net, home_of(q)), TIME(result, q->depart));
}

boucle_error review_lengths(const question *q, const boucle_result *result)
{
    boucle_error error = review_clipping(q, result);
    if (!error) error = review_stays(q, result);
    if (!error) error = review_rounding(q, result);
    for (int s = 0; !error && s < q->net->suspect_count; s++) {
        arc a;
        if (!rides_length(q, result, q->net->suspects[s], &a)) continue;
        char text[BOUCLE_LENGTH_SIZE];
        boucle_network_format_length(q->net, a.length, text, sizeof text);
        error = log_note(q->log, "the tour rides a length of %s, from %s to %s; %s", text,
                         CITY(q->net, a.from), CITY(q->net, a.to),
                         NO_ARC_ADVICE(q->net, q->log, text, true));
    }
    return error;
}
