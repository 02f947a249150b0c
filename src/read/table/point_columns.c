#include "read/table/point_columns.h"

#include "read/table/evidence.h"

/* How well a column does as this coordinate: a header with nothing else beats the others. */
static int rate_coordinate(const column *c, word_set word)
{
    if (!(c->words & word)) return 0;
    return 1 + !(c->words & (WORD_PLACE | WORD_DISTANCE | WORD_FROM | WORD_TO) & ~word) +
           2 * holds_numbers(c) + 4 * (c->counts.filled > 0);
}

/* The next column, after this one, of those that do best as the coordinate. */
static int32_t next_coordinate(const records *t, word_set word, int32_t after)
{
    int best = 1;
    for (int32_t i = 0; i < t->column_count; i++)
        if (rate_coordinate(&t->columns[i], word) > best)
            best = rate_coordinate(&t->columns[i], word);
    for (int32_t i = after + 1; i < t->column_count; i++)
        if (rate_coordinate(&t->columns[i], word) == best) return i;
    return NO_COLUMN;
}

static boucle_error find_by_headers(const records *t, point_columns *chosen)
{
    word_set words = 0;
    for (int32_t i = 0; i < t->column_count; i++) words |= t->columns[i].words;
    const bool globe = words & WORD_LATITUDE && words & WORD_LONGITUDE;
    if (!has_pair(words & WORD_PLACE)) return BOUCLE_OK;
    const word_set across = globe ? WORD_LONGITUDE : WORD_X, up = globe ? WORD_LATITUDE : WORD_Y;
    chosen->surface = globe ? BOUCLE_GLOBE : BOUCLE_PLANE;
    chosen->x = next_coordinate(t, across, NO_COLUMN);
    chosen->y = next_coordinate(t, up, NO_COLUMN);
    const int32_t x = next_coordinate(t, across, chosen->x), y = next_coordinate(t, up, chosen->y);
    if (x != NO_COLUMN || y != NO_COLUMN) {
        point_columns other = *chosen;
        if (x != NO_COLUMN) other.x = x;
        if (y != NO_COLUMN) other.y = y;
        offer_points(t, *chosen, NULL, "");
        offer_points(t, other, NULL, "");
        return REFUSE(t->reader, header_line(t),
                      "several columns could be the coordinate that %s is",
                      LABEL(t, x != NO_COLUMN ? chosen->x : chosen->y));
    }
    if (chosen->x != chosen->y) return BOUCLE_OK;
    return REFUSE(t->reader, header_line(t), "%s holds both coordinates; give each a column",
                  LABEL(t, chosen->x));
}

static void find_by_content(const records *t, point_columns *chosen)
{
    int32_t at[3];
    const int32_t count = list_columns(t, holds_numbers, at, 3);
    const bool has_text = list_columns(t, holds_text, NULL, 0) > 0;
    const bool has_id =
        count == 3 && (has_text ? t->columns[at[0]].counts_up : t->columns[at[0]].whole);
    if (count != 2 + has_id) return;
    chosen->x = at[has_id];
    chosen->y = at[has_id + 1];
}

int32_t find_third(const records *t, point_columns c)
{
    const int32_t headed = column_with(t, WORD_Z), next = (c.x > c.y ? c.x : c.y) + 1;
    const int32_t third = headed != NO_COLUMN ? headed : next;
    if (third == t->column_count || third == c.name || third == c.x || third == c.y)
        return NO_COLUMN;
    const column *z = &t->columns[third];
    return holds_numbers(z) && !z->moments && (third == headed || !z->header.size) ? third
                                                                                   : NO_COLUMN;
}

void offer_degrees(const records *t, int32_t latitude, int32_t longitude, bool either_way)
{
    const point_columns c = {NO_COLUMN, longitude, latitude, NO_COLUMN, BOUCLE_GLOBE};
    const point_columns swapped = {NO_COLUMN, latitude, longitude, NO_COLUMN, BOUCLE_GLOBE};
    offer_points(t, c, NULL, either_way ? "if latitude comes first" : "if they are");
    if (either_way || exceeds_latitude(t, latitude))
        offer_points(t, swapped, NULL, either_way ? "if longitude comes first" : "if they are");
}

void offer_coordinates(const records *t, int32_t a, int32_t b)
{
    point_columns c = {NO_COLUMN, a, b, NO_COLUMN, BOUCLE_PLANE};
    if (rate_degrees(t, a, b)) offer_degrees(t, a, b, true);
    offer_points(t, c, NULL, "for points in a plane");
    c.z = find_third(t, c);
    if (c.z == t->column_count - 1) offer_points(t, c, NULL, "for points in space");
}

/* How well a column names the points; 0 if not at all. */
static int rate_name(const records *t, int32_t index, const point_columns *chosen)
{
    const column *c = &t->columns[index];
    if (index == chosen->x || index == chosen->y || index == chosen->z) return 0;
    if (!c->counts.filled || c->moments) return 0;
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

boucle_error choose_point_columns(const records *t, point_columns *chosen, basis *how)
{
    const bool globe = t->named.of[ROLE_LATITUDE].size;
    *chosen = (point_columns){.surface = globe ? BOUCLE_GLOBE : BOUCLE_PLANE};
    boucle_error error = named_column(t, globe ? ROLE_LONGITUDE : ROLE_X, &chosen->x);
    if (!error) error = named_column(t, globe ? ROLE_LATITUDE : ROLE_Y, &chosen->y);
    if (!error) error = named_column(t, ROLE_Z, &chosen->z);
    if (!error) error = named_column(t, ROLE_NAME, &chosen->name);
    if (error) return error;
    *how = chosen->x == NO_COLUMN ? BY_HEADERS : BY_OPTION;
    if (*how == BY_OPTION && !strchr(t->reader->settings.columns, '=')) {
        /* A plain list leaves it to the headers to say that these are degrees. */
        const int32_t first = chosen->x;
        if (t->columns[first].words & WORD_LATITUDE) {
            chosen->x = chosen->y;
            chosen->y = first;
        }
        if (t->columns[chosen->y].words & WORD_LATITUDE) chosen->surface = BOUCLE_GLOBE;
    }
    if (*how == BY_HEADERS) error = find_by_headers(t, chosen);
    if (chosen->x == NO_COLUMN) {
        *how = BY_CONTENT;
        find_by_content(t, chosen);
    }
    if (error || chosen->x == NO_COLUMN || t->named.of[ROLE_NAME].size) return error;
    return choose_name(t, chosen);
}
