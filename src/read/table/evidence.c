#include "read/table/evidence.h"

#include "read/figure.h"
#include "read/table/city_names.h"

#include <math.h>
#include <strings.h>

enum { COMPARED_ROWS = 5000 };

static size_t compared_end(const records *t)
{
    return t->end - t->begin > COMPARED_ROWS ? t->begin + COMPARED_ROWS : t->end;
}

boucle_error all_distinct(const records *t, int32_t index, bool *distinct)
{
    name_table *seen = names_new(matching_of(t->reader));
    boucle_error error = seen ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    *distinct = true;
    for (size_t row = t->begin; !error && *distinct && row < t->end; row++) {
        int32_t city;
        error = names_add(seen, cell(t->grid, row, index), &city, NULL);
        *distinct = !error && (size_t)city == row - t->begin;
        if (!error) error = spend(t->reader, 20);
    }
    names_free(seen);
    return error;
}

boucle_error count_shared(const records *t, int32_t a, int32_t b, int32_t *shared)
{
    name_table *seen = names_new(matching_of(t->reader));
    bool counted[COMPARED_ROWS] = {false};
    boucle_error error = seen ? spend(t->reader, 50000) : BOUCLE_NO_MEMORY;
    int32_t city;
    *shared = 0;
    for (size_t row = t->begin; !error && row < compared_end(t); row++)
        error = names_add(seen, cell(t->grid, row, a), &city, NULL);
    for (size_t row = t->begin; !error && row < compared_end(t); row++) {
        const span name = cell(t->grid, row, b);
        error = names_find(seen, name, &city);
        if (error || city == NO_CITY || !name.size || span_equal(name, cell(t->grid, row, a)))
            continue;
        *shared += !counted[city];
        counted[city] = true;
    }
    names_free(seen);
    return error;
}

bool has_own_place(const records *t)
{
    word_set words = 0;
    for (int32_t i = 0; i < t->column_count; i++)
        if (is_own_coordinate(&t->columns[i])) words |= t->columns[i].words;
    return has_pair(words & WORD_PLACE);
}

/* Bare numbers, such as 480 and 720 or 8 and 12.5, may as well number cities. They are hours if
 * most rows rise, and if the rows are places, or have names and only round numbers. */
static bool numbers_are_hours(const records *t, int32_t from, int32_t to)
{
    size_t rows = 0, rising = 0, round = 0;
    for (size_t row = t->begin; row < compared_end(t); row++) {
        const figure a = any_figure(cell(t->grid, row, from)),
                     b = any_figure(cell(t->grid, row, to));
        if (a.kind != FIGURE_NUMBER || b.kind != FIGURE_NUMBER) continue;
        const double opens = decimal_to_double(a.value), closes = decimal_to_double(b.value);
        rows++;
        rising += opens <= closes;
        round += fmod(opens, 30) == 0 && fmod(closes, 30) == 0;
    }
    bool has_distance = false, has_text = false, has_names = false;
    for (int32_t i = 0; i < t->column_count; i++) {
        const column *c = &t->columns[i];
        has_distance |= (c->words & (WORD_DISTANCE | WORD_PLACE)) == WORD_DISTANCE;
        has_text |= holds_text(c);
        has_names |= holds_text(c) && c->words & WORD_NAME;
    }
    if (4 * rising < 3 * rows) return false;
    if (has_own_place(t)) return has_text || !has_distance;
    return has_names && !has_distance && rows > 2 && round == rows;
}

bool are_hours(const records *t, int32_t from, int32_t to)
{
    const column *a = &t->columns[from], *b = &t->columns[to];
    /* In three columns there is nothing else for the rows to be about. */
    if (t->column_count <= 3) return false;
    if (a->moments || b->moments) return true;
    return names_end(a->words, WORD_FROM) && names_end(b->words, WORD_TO) && holds_numbers(a) &&
           holds_numbers(b) && !a->counts_up &&
           !((a->words | b->words) & (WORD_GRAPH | WORD_NAME | WORD_ID)) &&
           numbers_are_hours(t, from, to);
}

/* "km aller-retour" is there and back, and so may be a "return fare" beside a plain "fare". */
static bool may_be_round_trip(const column *back, const column *there)
{
    if (back->words & WORD_FORWARD) return true;
    if (!(back->words & WORD_COST) || there->words & WORD_FORWARD) return false;
    const size_t size = sizeof "return" - 1;
    for (size_t i = 0; i + size <= back->header.size; i++)
        if (!strncasecmp(back->header.text + i, "return", size)) return true;
    return false;
}

int32_t find_reverse(const records *t, int32_t length)
{
    const column *there = &t->columns[length];
    const bool bare = there->words == WORD_FORWARD && !there->stem.word_count;
    int32_t found = NO_COLUMN;
    if (there->words & WORD_REVERSE || !(bare || there->words & WORD_LENGTH)) return found;
    for (int32_t i = 0; i < t->column_count; i++) {
        const column *back = &t->columns[i];
        if (!(back->words & WORD_REVERSE) || holds_text(back) || may_be_round_trip(back, there))
            continue;
        if (back->stem.hash == there->stem.hash) return i;
        /* In "rcost" and "reversecost" the words cannot be told apart. */
        if (back->stem.is_joined && there->stem.word_count <= 1 &&
            (back->words & WORD_LENGTH) == (there->words & WORD_LENGTH))
            found = i;
    }
    return found;
}

static bool may_be_coordinate(const column *c)
{
    return holds_numbers(c) && !c->moments && !c->counts_up &&
           (c->words & WORD_PLACE || !(c->words & (WORD_LENGTH | WORD_ID | WORD_FROM | WORD_TO)));
}

int32_t find_number_pair(const records *t, bool with_decimals)
{
    int32_t found = NO_COLUMN;
    int best = with_decimals ? 1 : -1;
    for (int32_t i = 0; i + 1 < t->column_count; i++) {
        const column *a = &t->columns[i], *b = a + 1;
        const int rating = !a->whole + !b->whole;
        if (!may_be_coordinate(a) || !may_be_coordinate(b) || rating <= best) continue;
        best = rating;
        found = i;
    }
    return found;
}

degrees rate_degrees(const records *t, int32_t a, int32_t b)
{
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY}, most[2] = {0, 0};
    bool has_decimals = false;
    for (size_t row = t->begin; row < compared_end(t); row++) {
        double at[2];
        if (!parse_degrees(cell(t->grid, row, a), &at[0]) ||
            !parse_degrees(cell(t->grid, row, b), &at[1]) || (at[0] == 0 && at[1] == 0))
            continue;
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = fmin(low[axis], at[axis]);
            high[axis] = fmax(high[axis], at[axis]);
            most[axis] = fmax(most[axis], fabs(at[axis]));
            has_decimals |= at[axis] != floor(at[axis]);
        }
    }
    const double larger = fmax(most[0], most[1]);
    if (!has_decimals || larger > 180 || fmin(most[0], most[1]) > 90) return NO_DEGREES;
    /* Points in a plane tend to fill a square that starts at 0, or a small one around 0. On the
     * globe that is the open sea off Africa. */
    bool from_zero = true;
    for (int axis = 0; axis < 2; axis++) from_zero &= low[axis] >= 0 && 3 * low[axis] <= larger;
    return from_zero || larger <= 5 ? POSSIBLE_DEGREES : LIKELY_DEGREES;
}

size_t exceeds_latitude(const records *t, int32_t index)
{
    size_t count = 0;
    double value;
    for (size_t row = t->begin; row < compared_end(t); row++)
        count += parse_degrees(cell(t->grid, row, index), &value) && fabs(value) > 90;
    return count;
}

bool starts_like_matrix(const records *t)
{
    for (int32_t first = 0; first < 2; first++) {
        int32_t i = 0;
        for (; i < 3 && t->begin + (size_t)i < t->end; i++) {
            const figure f = any_figure(cell(t->grid, t->begin + (size_t)i, first + i));
            if (f.kind == FIGURE_TEXT || f.value.digits) break;
        }
        if (i == 3) return true;
    }
    return false;
}
