#include "read/contest.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "read/number_line.h"

#include <stdio.h>

enum { FIRST_ARCS = 4096 }; /* all that a header's word is taken for */

static boucle_error refuse_line(const contest *c, const number_line *line, const char *expected,
                                boucle_log *log)
{
    if (line->count == 0)
        return log_fail(log, BOUCLE_BAD_INPUT, line->number,
                        "the input ends where case %lld needs %s; is it cut off?",
                        (long long)c->cases_read + 1, expected);
    return log_fail(log, BOUCLE_BAD_INPUT, line->number,
                    "case %lld needs %s here, but the line has %s%d number%s",
                    (long long)c->cases_read + 1, expected,
                    line->count > MOST_NUMBERS ? "over " : "", min32(line->count, MOST_NUMBERS),
                    line->count == 1 ? "" : "s");
}

static boucle_error check_city(int64_t city, int32_t city_count, int64_t line, boucle_log *log)
{
    if (city >= 0 && city < city_count) return BOUCLE_OK;
    return log_fail(log, BOUCLE_BAD_INPUT, line, "city %lld is out of range: %s from 0 to %d",
                    (long long)city, city == city_count ? "cities are numbered" : "it must be",
                    city_count - 1);
}

/* Reads an arc in any layout, and words what is wrong with it. */
static boucle_error read_any_arc(const contest *c, input *in, boucle_log *log, int32_t city_count,
                                 int64_t index, int64_t arc_count, arc *a)
{
    number_line line;
    boucle_error error = read_number_line(in, log, &line);
    if (error) return error;
    if (line.count != 3) {
        char expected[80];
        snprintf(expected, sizeof expected, "arc %lld of %lld (from, to, length)",
                 (long long)index + 1, (long long)arc_count);
        return refuse_line(c, &line, expected, log);
    }
    for (int end = 0; end < 2 && !error; end++)
        error = check_city(line.values[end], city_count, line.number, log);
    if (error) return error;
    *a = (arc){(int32_t)line.values[0], (int32_t)line.values[1], line.values[2]};
    return check_limits(city_count, 0, a->from == a->to ? 0 : magnitude(a->length), log,
                        line.number);
}

/* Takes up to `most` lines that are just "i j d", with short numbers and cities in range, as
 * nearly all are. Such lengths are within the limit for any number of cities. */
static int64_t read_plain_arcs(input *in, int32_t city_count, int64_t most, arc *arcs)
{
    const char *at = in->at;
    int64_t count = 0;
    for (; count < most; count++) {
        uint32_t values[3];
        const char *after = scan_plain_line(at, values);
        if (!after || values[0] >= (uint32_t)city_count || values[1] >= (uint32_t)city_count) break;
        arcs[count] = (arc){(int32_t)values[0], (int32_t)values[1], values[2]};
        at = after;
    }
    in->at += at - in->at;
    in->line += count;
    return count;
}

/* Takes in the arcs that were read to the end of the list, except those from a city to itself. */
static void accept_arcs(network *g, int64_t count, uint64_t *longest)
{
    const arc *read = g->arcs + g->arc_count;
    arc *kept = g->arcs + g->arc_count;
    uint64_t most = *longest;
    for (int64_t i = 0; i < count; i++) {
        if (read[i].from == read[i].to) continue;
        most = magnitude(read[i].length) > most ? magnitude(read[i].length) : most;
        *kept++ = read[i];
    }
    g->arc_count = (size_t)(kept - g->arcs);
    *longest = most;
}

static boucle_error read_arcs(const contest *c, input *in, boucle_log *log, int64_t arc_count,
                              network *g, uint64_t *longest)
{
    for (int64_t index = 0; index < arc_count;) {
        const int64_t most = min64(arc_count - index, FIRST_ARCS);
        if (!RESERVE(g->arcs, g->arc_capacity, g->arc_count + (size_t)most))
            return BOUCLE_NO_MEMORY;
        arc *room = g->arcs + g->arc_count;
        int64_t count = read_plain_arcs(in, g->city_count, most, room);
        if (count == 0) {
            const boucle_error error =
                read_any_arc(c, in, log, g->city_count, index, arc_count, room);
            if (error) return error;
            count = 1;
        }
        accept_arcs(g, count, longest);
        index += count;
    }
    return BOUCLE_OK;
}

/* Reads the first line, and if that is T, the next one too. */
static boucle_error read_opening(contest *c, input *in, boucle_log *log, number_line *line)
{
    c->started = true;
    boucle_error error = skip_byte_order_mark(in);
    if (!error) error = read_number_line(in, log, line);
    if (error) return error;
    if (line->count == 0) return log_fail(log, BOUCLE_BAD_INPUT, 1, "the input is empty");
    c->case_count = line->count == 1 ? line->values[0] : 1;
    if (c->case_count < 0)
        return log_fail(log, BOUCLE_BAD_INPUT, line->number, "the number of cases is negative");
    return line->count == 1 ? read_number_line(in, log, line) : BOUCLE_OK;
}

/* `line` follows a whole case. An arc there means that the case was answered without it. */
static boucle_error refuse_further_arc(const contest *c, const number_line *line, boucle_log *log)
{
    if (line->count != 3 || c->cases_read == 0) return BOUCLE_OK;
    return log_fail(log, BOUCLE_BAD_INPUT, line->number,
                    "case %lld has more arcs than its first line says; correct the count there",
                    (long long)c->cases_read);
}

static boucle_error finish(contest *c, const number_line *line, boucle_log *log)
{
    c->finished = true;
    if (line->count == 0) return BOUCLE_OK;
    return log_note(log,
                    "the input from line %lld on was ignored: the first line announces only %lld "
                    "case%s",
                    (long long)line->number, (long long)c->case_count,
                    c->case_count == 1 ? "" : "s");
}

boucle_error contest_read(contest *c, input *in, boucle_log *log, network *g, uint64_t *longest)
{
    *longest = 0;
    if (c->finished) return BOUCLE_OK;
    const bool past_last = c->started && c->cases_read == c->case_count;
    number_line line;
    boucle_error error = c->started ? read_number_line(in, past_last ? NULL : log, &line)
                                    : read_opening(c, in, log, &line);
    if (past_last && error == BOUCLE_BAD_INPUT && line.has_word) return finish(c, &line, log);
    if (!error) error = refuse_further_arc(c, &line, log);
    if (error) return error;
    if (c->cases_read == c->case_count) return finish(c, &line, log);

    if (line.count != 2) return refuse_line(c, &line, "its numbers of cities and arcs", log);
    const int64_t city_count = line.values[0], arc_count = line.values[1];
    if (city_count < 1 || arc_count < 0)
        return log_fail(log, BOUCLE_BAD_INPUT, line.number, "a case cannot have %lld %s",
                        (long long)(city_count < 1 ? city_count : arc_count),
                        city_count < 1 ? "cities" : "arcs");
    error = check_limits(city_count, arc_count, 0, log, line.number);
    if (error) return error;
    g->city_count = (int32_t)city_count;
    error = read_arcs(c, in, log, arc_count, g, longest);
    c->cases_read += !error;
    return error;
}
