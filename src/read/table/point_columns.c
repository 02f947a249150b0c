/* The columns of a point: by --columns, else by their headers, else by what they hold. */
#include "read/figure.h"
#include "read/geometry.h"
#include "read/table/columns.h"

#include <math.h>

static int64_t header_line(const records *t)
{
    return row_line(t->grid, t->header != NO_ROW ? t->header : t->begin);
}

/* The one column whose header has the word, where a header with nothing else beats the others. */
static boucle_error find_word(const records *t, word_set word, int32_t *index)
{
    int best = 0, ties = 0;
    *index = NO_COLUMN;
    for (int32_t i = 0; i < t->column_count; i++) {
        const column *c = &t->columns[i];
        if (!(c->words & word)) continue;
        const int rating = 1 + !(c->words & (WORD_PLACE | WORD_DISTANCE) & ~word) +
                           2 * holds_numbers(c) + 4 * (c->counts.filled > 0);
        ties = rating > best ? 0 : ties + (rating == best);
        if (rating <= best) continue;
        best = rating;
        *index = i;
    }
    if (!ties) return BOUCLE_OK;
    return REFUSE(t->reader, header_line(t),
                  "several columns could be the coordinate that %s is; choose with --columns "
                  "name=,lat=,lon= or name=,x=,y=",
                  LABEL(t, *index));
}

static boucle_error find_by_headers(const records *t, point_columns *chosen)
{
    word_set words = 0;
    for (int32_t i = 0; i < t->column_count; i++) words |= t->columns[i].words;
    const bool globe = words & WORD_LATITUDE && words & WORD_LONGITUDE;
    if (!has_pair(words & WORD_PLACE)) return BOUCLE_OK;
    chosen->surface = globe ? BOUCLE_GLOBE : BOUCLE_PLANE;
    boucle_error error = find_word(t, globe ? WORD_LONGITUDE : WORD_X, &chosen->x);
    if (!error) error = find_word(t, globe ? WORD_LATITUDE : WORD_Y, &chosen->y);
    if (!error && chosen->x == chosen->y)
        return REFUSE(t->reader, header_line(t), "%s holds both coordinates; give each a column",
                      LABEL(t, chosen->x));
    if (error || globe || !(words & WORD_Z)) return error;
    return log_note(t->reader->log, "the column z was ignored: lengths are measured in the plane");
}

/* Within the range of latitude and longitude, one way round or the other, and with decimals. */
static bool could_be_degrees(const records *t, const point_columns *chosen)
{
    double most[2] = {0, 0};
    bool has_decimals = false;
    for (size_t row = t->begin; row < t->end && row - t->begin < MOST_COMPLETE_CITIES; row++) {
        for (int axis = 0; axis < 2; axis++) {
            double degrees;
            if (!parse_degrees(cell(t->grid, row, axis ? chosen->y : chosen->x), &degrees))
                continue;
            most[axis] = fmax(most[axis], fabs(degrees));
            has_decimals |= degrees != floor(degrees);
        }
    }
    return has_decimals && fmax(most[0], most[1]) <= 180 && fmin(most[0], most[1]) <= 90;
}

static boucle_error find_by_content(const records *t, bool settled, point_columns *chosen)
{
    int32_t at[3];
    const int32_t count = list_columns(t, holds_numbers, at, 3);
    const bool has_text = list_columns(t, holds_text, NULL, 0) > 0;
    const bool has_id =
        count == 3 && (has_text ? t->columns[at[0]].counts_up : t->columns[at[0]].whole);
    if (count != 2 + has_id)
        return REFUSE(t->reader, header_line(t),
                      "no header says which two columns are the coordinates; name them, as with "
                      "--columns name=1,lat=2,lon=3 or name=1,x=2,y=3, or those of arcs with "
                      "--columns FROM,TO,LENGTH");
    chosen->x = at[has_id];
    chosen->y = at[has_id + 1];
    if (!settled && could_be_degrees(t, chosen))
        return REFUSE(t->reader, header_line(t),
                      "columns %d and %d could be latitude and longitude, or x and y; say which "
                      "with --columns lat=%d,lon=%d or --columns x=%d,y=%d",
                      chosen->x + 1, chosen->y + 1, chosen->x + 1, chosen->y + 1, chosen->x + 1,
                      chosen->y + 1);
    return log_note(t->reader->log,
                    "columns %d and %d were read as x and y; for degrees, give --columns "
                    "lat=%d,lon=%d",
                    chosen->x + 1, chosen->y + 1, chosen->x + 1, chosen->y + 1);
}

/* How well a column names the points; 0 if not at all. */
static int rate_name(const records *t, int32_t index, const point_columns *chosen)
{
    const column *c = &t->columns[index];
    if (index == chosen->x || index == chosen->y || !c->counts.filled) return 0;
    if (c->words & (WORD_PLACE | WORD_LENGTH)) return 0;
    const bool complete = c->counts.filled >= t->columns[chosen->x].counts.filled;
    if (!holds_text(c)) {
        const bool first = index < chosen->x && index < chosen->y && !(c->words & WORD_ASIDE);
        return complete && (c->words & (WORD_NAME | WORD_ID) || (first && c->whole));
    }
    if (c->words & WORD_NAME) return c->words & (WORD_ID | WORD_ASIDE) ? 4 : 5;
    return !complete ? 0 : c->words & (WORD_ID | WORD_ASIDE) ? 2 : 3;
}

/* The best column whose names all differ, or else the best. Numbers never replace names. */
static boucle_error choose_name(const records *t, point_columns *chosen)
{
    int32_t best = NO_COLUMN;
    for (int rating = 5; rating > (best != NO_COLUMN); rating--) {
        for (int32_t i = 0; i < t->column_count; i++) {
            if (rate_name(t, i, chosen) != rating) continue;
            bool distinct;
            const boucle_error error = all_distinct(t, i, &distinct);
            if (error) return error;
            /* A repeated name in the column that says "name" is for the user to settle. */
            if (best != NO_COLUMN && rate_name(t, best, chosen) == 5 && rating < 5) continue;
            if (best == NO_COLUMN && (distinct || rating > 1)) best = i;
            if (!distinct) continue;
            chosen->name = i;
            return BOUCLE_OK;
        }
    }
    chosen->name = best;
    return BOUCLE_OK;
}

boucle_error choose_point_columns(const records *t, bool for_picture, point_columns *chosen)
{
    const bool globe = t->named.of[ROLE_LATITUDE].size;
    const bool unnamed = span_is(t->named.of[ROLE_NAME], "none");
    *chosen = (point_columns){.name = NO_COLUMN, .surface = globe ? BOUCLE_GLOBE : BOUCLE_PLANE};
    boucle_error error = named_column(t, globe ? ROLE_LONGITUDE : ROLE_X, &chosen->x);
    if (!error) error = named_column(t, globe ? ROLE_LATITUDE : ROLE_Y, &chosen->y);
    if (!error && !unnamed) error = named_column(t, ROLE_NAME, &chosen->name);
    if (!error && chosen->x != NO_COLUMN && !strchr(t->reader->settings.columns, '=')) {
        /* A plain list leaves it to the headers to say that these are degrees. */
        const int32_t a = chosen->x, b = chosen->y;
        if (t->columns[a].words & WORD_LATITUDE) *chosen = (point_columns){chosen->name, b, a, 0};
        if (t->columns[chosen->y].words & WORD_LATITUDE) chosen->surface = BOUCLE_GLOBE;
    }
    if (!error && chosen->x == NO_COLUMN) error = find_by_headers(t, chosen);
    if (!error && chosen->x == NO_COLUMN)
        error =
            find_by_content(t, for_picture || t->reader->settings.format == FORMAT_POINTS, chosen);
    if (!error && chosen->x == chosen->y)
        return log_fail(t->reader->log, BOUCLE_BAD_ARGUMENT, 0, "--columns names one column twice");
    return error || unnamed || chosen->name != NO_COLUMN ? error : choose_name(t, chosen);
}
