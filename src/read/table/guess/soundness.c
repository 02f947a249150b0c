#include "read/table/guess/soundness.h"

#include "read/table/evidence.h"

/* Does a column other than these two give each row a name of its own? */
static boucle_error has_other_names(const records *t, int32_t from, int32_t to, bool *has)
{
    boucle_error error = BOUCLE_OK;
    *has = false;
    for (int32_t i = 0; !error && !*has && i < t->column_count; i++)
        if (i != from && i != to && holds_text(&t->columns[i])) error = all_distinct(t, i, has);
    return error;
}

/* Roads may come with a place, such as their middle. Customers may come with "from" and "to". */
static boucle_error ends_outweigh_place(const records *t, const end_choice *ends, bool *outweigh)
{
    *outweigh = false;
    if (ends->from == NO_COLUMN || column_with(t, WORD_LENGTH) == NO_COLUMN) return BOUCLE_OK;
    const word_set a = t->columns[ends->from].words, b = t->columns[ends->to].words;
    const bool of_roads = (a | b) & WORD_GRAPH || column_with(t, WORD_DISTANCE) != NO_COLUMN;
    if (!names_end(a, WORD_FROM) || !names_end(b, WORD_TO)) {
        *outweigh = ends->numbered && ends->shared && of_roads;
        return BOUCLE_OK;
    }
    bool named;
    const boucle_error error = has_other_names(t, ends->from, ends->to, &named);
    *outweigh = !named || (ends->shared && of_roads);
    return error;
}

boucle_error rows_are_places(const records *t, bool *places)
{
    *places = has_own_place(t);
    if (!*places) return BOUCLE_OK;
    end_choice ends;
    bool outweigh = false;
    boucle_error error = choose_ends(t, NO_COLUMN, &ends);
    if (!error) error = ends_outweigh_place(t, &ends, &outweigh);
    *places = !outweigh;
    return error;
}

static boucle_error refuse_marks(const records *t, int32_t index)
{
    return REFUSE(t->reader, row_line(t->grid, t->begin),
                  "%s holds numbers with a stray mark or an unknown unit, as in \"%s\"; leave "
                  "only the numbers",
                  LABEL(t, index), SHOWN(cell(t->grid, t->begin, index)));
}

static boucle_error refuse_hours(const records *t, int32_t from, int32_t to)
{
    return REFUSE(t->reader, header_line(t),
                  "%s and %s hold times, not cities; a table needs from, to and length, or names "
                  "with coordinates",
                  LABEL(t, from), LABEL(t, to));
}

/* Where the headers speak of ends that are times, two other columns must prove to be cities. */
static boucle_error check_hours(const records *t, const end_choice *ends)
{
    const int32_t from = column_with(t, WORD_FROM), to = column_with(t, WORD_TO);
    if (ends->from != NO_COLUMN && are_hours(t, ends->from, ends->to))
        return refuse_hours(t, ends->from, ends->to);
    if (!ends->shared && from != NO_COLUMN && to != NO_COLUMN && are_hours(t, from, to))
        return refuse_hours(t, from, to);
    return BOUCLE_OK;
}

/* Two columns that no header calls ends, and that have no name in common. */
static boucle_error check_strangers(const records *t, int32_t from, int32_t to)
{
    if (t->columns[to].marked) return refuse_marks(t, to);
    if (t->columns[from].marked) return refuse_marks(t, from);
    bool distinct = t->end - t->begin > 2;
    boucle_error error = distinct ? all_distinct(t, from, &distinct) : BOUCLE_OK;
    if (!error && distinct) error = all_distinct(t, to, &distinct);
    if (error || !(distinct || find_number_pair(t, true) != NO_COLUMN)) return error;
    return REFUSE(t->reader, header_line(t),
                  "%s and %s have no name in common, so they are hardly the ends of arcs; a table "
                  "needs from, to and length, or names with coordinates",
                  LABEL(t, from), LABEL(t, to));
}

static boucle_error refuse_addresses(const records *t)
{
    for (int32_t i = 0; i < t->column_count; i++)
        if (t->columns[i].words & WORD_ADDRESS && holds_text(&t->columns[i]))
            return REFUSE(t->reader, header_line(t),
                          "%s holds addresses, which boucle cannot look up; add their coordinates "
                          "in columns headed lat and lon",
                          LABEL(t, i));
    return BOUCLE_OK;
}

boucle_error check_ends(const records *t, const end_choice *ends)
{
    bool places = false;
    /* "x, y, weight" may be arcs, which then leave no coordinate unexplained. */
    const bool ends_at_place = ends->shared && t->columns[ends->from].words & WORD_X &&
                               t->columns[ends->to].words & WORD_Y && t->column_count == 3;
    boucle_error error = check_hours(t, ends);
    if (!error && !t->users_format && !ends_at_place) error = rows_are_places(t, &places);
    if (error) return error;
    if (places) return REFUSE(t->reader, header_line(t), "the rows are places, not arcs");
    if (!ends->shared && column_with(t, WORD_FROM) == NO_COLUMN &&
        find_number_pair(t, true) == NO_COLUMN)
        error = refuse_addresses(t);
    if (error) return error;
    if (ends->from == NO_COLUMN || ends->tied)
        return REFUSE(t->reader, header_line(t),
                      "%s columns could be the cities that an arc leads from and to; a table needs "
                      "from, to and length, or names with coordinates",
                      ends->tied ? "several" : "no two");
    const bool headed = names_end(t->columns[ends->from].words, WORD_FROM) &&
                        names_end(t->columns[ends->to].words, WORD_TO);
    return headed || ends->shared ? BOUCLE_OK : check_strangers(t, ends->from, ends->to);
}

boucle_error check_length(const records *t, arc_columns c)
{
    const column *length = &t->columns[c.length];
    /* An id before the ends must not stand in for lengths that could not be read. */
    const bool like_id =
        !(length->words & WORD_LENGTH) && length->whole && c.length < c.from && c.length < c.to;
    for (int32_t i = 0; i < t->column_count; i++) {
        if (i == c.from || i == c.to || i == c.length) continue;
        if (like_id && t->columns[i].marked) return refuse_marks(t, i);
        if (c.reverse == NO_COLUMN && find_reverse(t, i) != NO_COLUMN &&
            t->named.of[ROLE_LENGTH].size)
            return REFUSE(t->reader, header_line(t), "the ways back would be lost");
    }
    return BOUCLE_OK;
}

boucle_error check_points(const records *t, point_columns c)
{
    /* In "1 2 12.5;" the last cell is a length gone wrong, not a name. */
    for (int32_t i = c.x + 1; i < t->column_count && t->header == NO_ROW; i++)
        if (t->columns[i].marked && t->columns[c.x].whole && t->columns[c.y].whole &&
            !holds_text(&t->columns[0]))
            return refuse_marks(t, i);
    bool distinct = true;
    const boucle_error error = t->columns[0].marked ? all_distinct(t, 0, &distinct) : BOUCLE_OK;
    return error || distinct || t->header != NO_ROW ? error : refuse_marks(t, 0);
}
