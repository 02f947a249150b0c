#include "read/table/guess/choices.h"

#include "read/table/evidence.h"
#include "read/table/guess/soundness.h"
#include "read/table/offers.h"
#include "read/table/point_columns.h"

#include <stdio.h>

enum { MOST_OTHER_LENGTHS = 3 };

static boucle_error note_choice(const records *t, const char *taken, int32_t a, const char *joint,
                                int32_t b, const label_list *unused)
{
    return log_note(t->reader->log, "%s %s%s%s%s%s", taken, LABEL(t, a),
                    b == NO_COLUMN ? "" : joint, b == NO_COLUMN ? "" : LABEL(t, b),
                    unused->count ? ", not " : "", unused->text);
}

static boucle_error refuse_twice(const records *t)
{
    return log_fail(t->reader->log, BOUCLE_BAD_ARGUMENT, 0, "--columns names one column twice");
}

void offer_any_points(const records *t)
{
    const int32_t first = find_number_pair(t, false);
    if (first != NO_COLUMN && !t->named.of[ROLE_FROM].size) offer_coordinates(t, first, first + 1);
}

static void offer_ends(const records *t, int32_t from, int32_t to, int32_t length)
{
    char purpose[2 * sizeof(column_label) + 16];
    snprintf(purpose, sizeof purpose, "for arcs from %s", LABEL(t, from));
    offer_arcs(t, (arc_columns){from, to, length, NO_COLUMN}, purpose);
}

static boucle_error settle_ends(const records *t, arc_columns *c)
{
    end_choice ends = {.from = c->from, .to = c->to, .rival_from = NO_COLUMN, .plain = true};
    boucle_error error = c->from == NO_COLUMN ? choose_ends(t, c->length, &ends)
                                              : count_shared(t, c->from, c->to, &ends.shared);
    if (!error && (c->from == NO_COLUMN || !t->users_columns)) error = check_ends(t, &ends);
    if (error && ends.tied) offer_ends(t, ends.from, ends.to, c->length);
    if (ends.rival_from != NO_COLUMN) offer_ends(t, ends.rival_from, ends.rival_to, c->length);
    if (error && !ends.shared) offer_any_points(t);
    c->from = ends.from;
    c->to = ends.to;
    if (error || ends.plain) return error;
    label_list unused = {0};
    if (ends.rival_from != NO_COLUMN && ends.rival_from != c->from && ends.rival_from != c->to)
        add_label(&unused, t, ends.rival_from);
    if (ends.rival_from != NO_COLUMN && ends.rival_to != c->from && ends.rival_to != c->to)
        add_label(&unused, t, ends.rival_to);
    return note_choice(t, "arcs lead from", c->from, " to ", c->to, &unused);
}

/* Lists the unused columns that rate at least this well as lengths, and offers the first. */
static label_list offer_lengths(const records *t, arc_columns c, int least, int most_offered)
{
    label_list list = {0};
    for (int32_t i = 0; i < t->column_count; i++) {
        if (i == c.length || i == c.reverse || rate_length(t, i, c) < least) continue;
        add_label(&list, t, i);
        if (list.count > most_offered || t->columns[i].words & WORD_REVERSE) continue;
        char purpose[sizeof(column_label) + 8] = "";
        if (t->columns[i].header.size)
            snprintf(purpose, sizeof purpose, "for \"%s\"", SHOWN(t->columns[i].header));
        offer_arcs(t, (arc_columns){c.from, c.to, i, find_reverse(t, i)}, purpose);
    }
    return list;
}

/* Are these plainly arcs, with no other column that might be lengths gone wrong? */
static boucle_error lacks_lengths(const records *t, arc_columns c, bool *lacks)
{
    int32_t shared;
    const boucle_error error = count_shared(t, c.from, c.to, &shared);
    *lacks = !error && shared && c.reverse == NO_COLUMN;
    for (int32_t i = 0; i < t->column_count; i++) {
        const column *other = &t->columns[i];
        if (i == c.from || i == c.to || !other->counts.filled) continue;
        *lacks &= t->has_keywords && !other->marked && !other->moments &&
                  (other->words & (WORD_ID | WORD_NAME | WORD_ASIDE) || !other->counts.numbers);
    }
    return error;
}

static boucle_error note_unit_lengths(const records *t, arc_columns c)
{
    if (t->header != NO_ROW && !t->has_keywords && !t->reader->settings.header) {
        OFFER(t->reader, "header", "no", "if it is an arc");
        if (log_note(t->reader->log, "line %lld was taken as a header", (long long)header_line(t)))
            return BOUCLE_NO_MEMORY;
    }
    return log_note(t->reader->log,
                    "no column holds lengths, so each arc from %s to %s counts as 1",
                    LABEL(t, c.from), LABEL(t, c.to));
}

/* Leaves NO_COLUMN for arcs without lengths. */
static boucle_error guess_length(const records *t, arc_columns *c, int *best)
{
    const arc_columns ends = *c;
    int ties = 0;
    for (int32_t i = 0; i < t->column_count; i++) {
        const int rating = i == c->reverse ? 0 : rate_length(t, i, ends);
        ties = rating > *best ? 0 : ties + (rating == *best);
        if (rating <= *best) continue;
        *best = rating;
        c->length = i;
    }
    /* A stage's number or a year is no length, even where nothing else is. */
    if (!*best || (*best == UNLIKELY_LENGTH && t->columns[c->length].words)) {
        bool lacks;
        const boucle_error error = lacks_lengths(t, *c, &lacks);
        c->length = NO_COLUMN;
        if (error || lacks) return error;
        offer_any_points(t);
        return REFUSE(t->reader, header_line(t),
                      "no column holds the lengths of the arcs from %s to %s; add one",
                      LABEL(t, c->from), LABEL(t, c->to));
    }
    if (!ties) return BOUCLE_OK;
    const label_list list = offer_lengths(t, ends, *best, 2 * MOST_OTHER_LENGTHS);
    return REFUSE(t->reader, header_line(t), "several columns could be the length: %s", list.text);
}

/* The user named the length; a column for the way back may still have been overlooked. */
static boucle_error note_lost_reverse(const records *t, arc_columns c)
{
    const int32_t there = c.length;
    for (int32_t i = -1; i < t->column_count && c.reverse == NO_COLUMN; i++)
        c.reverse = find_reverse(t, i < 0 ? there : i);
    if (c.reverse == NO_COLUMN || c.reverse == there) return BOUCLE_OK;
    if (c.reverse == find_reverse(t, there)) offer_arcs(t, c, "to use it");
    return log_note(t->reader->log, "%s, which seems to be for the way back, was not used",
                    LABEL(t, c.reverse));
}

static boucle_error settle_length(const records *t, bool ends_named, arc_columns *c)
{
    const bool named = c->length != NO_COLUMN, reverse_named = t->named.of[ROLE_REVERSE].size;
    int best = 0;
    boucle_error error = named ? BOUCLE_OK : guess_length(t, c, &best);
    if (error) return error;
    if (c->length == NO_COLUMN) return note_unit_lengths(t, *c);
    if (!reverse_named && !(named && ends_named)) c->reverse = find_reverse(t, c->length);
    if (!named || !t->users_columns) error = check_length(t, *c);
    if (error || (named && reverse_named)) return error;
    if (named && c->reverse == NO_COLUMN) return note_lost_reverse(t, *c);
    label_list unused = {0};
    if (!named)
        unused = offer_lengths(t, *c, best > POSSIBLE_LENGTH ? POSSIBLE_LENGTH : UNLIKELY_LENGTH,
                               MOST_OTHER_LENGTHS);
    if (!unused.count && c->reverse == NO_COLUMN) return BOUCLE_OK;
    return note_choice(t, "lengths come from", c->length, ", and for the way back from ",
                       c->reverse, &unused);
}

static boucle_error note_lost_places(const records *t, arc_columns c)
{
    if (t->named.of[ROLE_FROM].size || !has_own_place(t)) return BOUCLE_OK;
    label_list unused = {0};
    for (int32_t i = 0; i < t->column_count; i++) {
        if (!is_own_coordinate(&t->columns[i])) continue;
        if (i == c.from || i == c.to || i == c.length) return BOUCLE_OK;
        add_label(&unused, t, i);
    }
    return log_note(t->reader->log, "the rows were read as arcs from %s to %s, not as places at %s",
                    LABEL(t, c.from), LABEL(t, c.to), unused.text);
}

boucle_error settle_arc_columns(const records *t, arc_columns *c)
{
    *c = (arc_columns){NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN};
    boucle_error error = named_column(t, ROLE_FROM, &c->from);
    if (!error) error = named_column(t, ROLE_TO, &c->to);
    if (!error) error = named_column(t, ROLE_LENGTH, &c->length);
    if (!error) error = named_column(t, ROLE_REVERSE, &c->reverse);
    const bool ends_named = c->from != NO_COLUMN;
    if (!error) error = settle_ends(t, c);
    if (!error) error = settle_length(t, ends_named, c);
    if (error) return error;
    if (c->from == c->to || c->from == c->length || c->to == c->length || c->reverse == c->from ||
        c->reverse == c->to)
        return refuse_twice(t);
    return note_lost_places(t, *c);
}

/* Hours come in two columns, or under a header that says so. One date alone means nothing. */
static boucle_error note_lost_hours(const records *t, point_columns c)
{
    label_list unused = {0};
    bool headed = false;
    for (int32_t i = 0; i < t->column_count; i++) {
        const column *other = &t->columns[i];
        const bool is_end = names_end(other->words, WORD_FROM) || names_end(other->words, WORD_TO);
        const bool is_hours =
            other->words & (WORD_HOURS | WORD_OPENS | WORD_CLOSES) && other->counts.filled;
        if (i == c.name || i == c.x || i == c.y || i == c.z) continue;
        if (is_end || is_hours || (other->moments && !other->header.size)) add_label(&unused, t, i);
        const span first = cell(t->grid, t->begin, i);
        headed |= is_hours &&
                  (other->moments || (holds_text(other) && first.size && is_digit(first.text[0])));
    }
    if ((unused.count < 2 && !headed) || t->reader->settings.with_hours) return BOUCLE_OK;
    return log_note(t->reader->log,
                    "the rows were read as places at %s and %s; not used: %s; to keep to such "
                    "hours, name this file with --hours",
                    LABEL(t, c.y < c.x ? c.y : c.x), LABEL(t, c.y < c.x ? c.x : c.y), unused.text);
}

static boucle_error note_other_coordinates(const records *t, point_columns c, basis how)
{
    label_list unused = {0};
    for (int32_t i = 0; i < t->column_count && how == BY_HEADERS; i++) {
        const column *other = &t->columns[i];
        if (i != c.x && i != c.y && other->words & WORD_PLACE & ~WORD_Z && holds_numbers(other))
            add_label(&unused, t, i);
    }
    if (unused.count < 2) return BOUCLE_OK;
    return note_choice(t, "places come from", c.y, " and ", c.x, &unused);
}

static boucle_error note_plane(const records *t, point_columns c, basis how)
{
    const degrees rating = how == BY_OPTION ? NO_DEGREES : rate_degrees(t, c.x, c.y);
    boucle_error error = BOUCLE_OK;
    if (how == BY_CONTENT || rating == LIKELY_DEGREES) {
        if (rating)
            offer_degrees(t, how == BY_CONTENT ? c.x : c.y, how == BY_CONTENT ? c.y : c.x,
                          how == BY_CONTENT);
        error = log_note(t->reader->log, "%s and %s were read as x and y in a plane%s",
                         LABEL(t, c.x), LABEL(t, c.y), rating ? ", but could be degrees" : "");
    }
    if (error || c.z != NO_COLUMN || (c.z = find_third(t, c)) == NO_COLUMN) return error;
    offer_points(t, c, NULL, "if it is a third coordinate");
    return log_note(t->reader->log, "%s was not used: lengths are measured in the plane",
                    LABEL(t, c.z));
}

boucle_error settle_point_columns(const records *t, bool for_picture, point_columns *c)
{
    basis how;
    boucle_error error = choose_point_columns(t, c, &how);
    if (error) return error;
    if (c->x == NO_COLUMN) {
        offer_any_points(t);
        return REFUSE(t->reader, header_line(t),
                      "no header says which two columns are the coordinates");
    }
    if (c->x == c->y || c->z == c->x || c->z == c->y) return refuse_twice(t);
    if (c->z != NO_COLUMN && c->surface == BOUCLE_GLOBE)
        return log_fail(t->reader->log, BOUCLE_BAD_ARGUMENT, 0,
                        "--columns takes z= beside x and y, not beside latitude and longitude");
    if (how != BY_OPTION || !t->users_columns) error = check_points(t, *c);
    if (error) return error;
    const bool said_points = for_picture || t->reader->settings.format == FORMAT_POINTS;
    if (how == BY_CONTENT && !said_points && rate_degrees(t, c->x, c->y)) {
        offer_coordinates(t, c->x, c->y);
        return REFUSE(t->reader, header_line(t), "columns %d and %d could be degrees, or x and y",
                      c->x + 1, c->y + 1);
    }
    if (for_picture && how != BY_CONTENT) return BOUCLE_OK;
    error = note_other_coordinates(t, *c, how);
    if (!error && c->surface == BOUCLE_PLANE) error = note_plane(t, *c, how);
    return error ? error : note_lost_hours(t, *c);
}
