/* The columns of an arc: by --columns, else by their headers, else by what they hold. */
#include "read/table/city_names.h"
#include "read/table/columns.h"

#include <stdio.h>

enum { MOST_CANDIDATES = 12, COMPARED_ROWS = 5000 };

/* How many of the first rows name, in column b, a city that column a has. */
static boucle_error count_overlap(const records *t, int32_t a, int32_t b, int64_t *overlap)
{
    const size_t end = t->end - t->begin > COMPARED_ROWS ? t->begin + COMPARED_ROWS : t->end;
    name_table *seen = names_new(matching_of(t->reader));
    boucle_error error = seen ? spend(t->reader, 50000) : BOUCLE_NO_MEMORY;
    int32_t city;
    *overlap = 0;
    for (size_t row = t->begin; !error && row < end; row++)
        error = names_add(seen, cell(t->grid, row, a), &city, NULL);
    for (size_t row = t->begin; !error && row < end; row++) {
        const span name = cell(t->grid, row, b);
        error = names_find(seen, name, &city);
        *overlap += city != NO_CITY && name.size && !span_equal(name, cell(t->grid, row, a));
    }
    names_free(seen);
    return error;
}

static bool names_start(const column *c)
{
    return names_end(c->words, WORD_FROM);
}

static bool names_finish(const column *c)
{
    return names_end(c->words, WORD_TO);
}

static bool may_be_end(const column *c)
{
    return c->counts.filled && !(c->words & (WORD_LENGTH | WORD_LATITUDE | WORD_LONGITUDE)) &&
           (c->counts.texts || c->whole);
}

/* Such as "city1" and "city2", "A" and "B", or "i" and "j". */
static bool headers_follow(span a, span b)
{
    int differences = 0;
    bool follows = false;
    for (size_t i = 0; i < a.size && a.size == b.size; i++) {
        if (a.text[i] == b.text[i]) continue;
        differences++;
        follows = b.text[i] == a.text[i] + 1 && strchr("1aiux", lower_case(a.text[i]));
    }
    return differences == 1 && follows;
}

/* How well two columns do as the ends of arcs; 0 if not at all. */
static boucle_error rate_ends(const records *t, int32_t from, int32_t to, bool by_header,
                              int *rating)
{
    const column *a = &t->columns[from], *b = &t->columns[to];
    int64_t overlap;
    const boucle_error error = count_overlap(t, from, to, &overlap);
    const bool follow = headers_follow(a->header, b->header);
    const bool in_order = from < to && !headers_follow(b->header, a->header);
    const word_set both = a->words | b->words;
    const word_set forward = (a->words & WORD_FROM) | (b->words & WORD_TO);
    const word_set backward = (a->words & WORD_TO) | (b->words & WORD_FROM);
    const bool told = !(both & WORD_WEAK) && !forward != !backward;
    *rating = 0;
    if (!by_header && (told ? !forward : !follow && !in_order)) return error;
    *rating = 1 + 32 * (overlap > 0) + 16 * !(both & (WORD_ASIDE | WORD_WEAK) && by_header) +
              8 * (follow || told) + 4 * (a->counts.texts && b->counts.texts) +
              2 * !((a->words ^ b->words) & (WORD_NAME | WORD_ID)) + !(both & WORD_ID);
    return error;
}

typedef struct candidates {
    int32_t at[MOST_CANDIDATES], count;
} candidates;

static candidates list_candidates(const records *t, bool (*wanted)(const column *c))
{
    candidates found;
    found.count = list_columns(t, wanted, found.at, MOST_CANDIDATES);
    if (found.count > MOST_CANDIDATES) found.count = MOST_CANDIDATES;
    return found;
}

static void drop_candidate(candidates *c, int32_t index)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < c->count; i++)
        if (c->at[i] != index) c->at[kept++] = c->at[i];
    c->count = kept;
}

/* Where no header names the ends: the columns with text, else those with whole numbers. */
static candidates unnamed_ends(const records *t, int32_t length)
{
    candidates c = list_candidates(t, holds_text);
    if (c.count >= 2) return c;
    c = list_candidates(t, may_be_end);
    drop_candidate(&c, length);
    const candidates numeric = list_candidates(t, holds_numbers);
    bool length_named = length != NO_COLUMN;
    for (int32_t i = 0; i < t->column_count; i++) length_named |= t->columns[i].words & WORD_LENGTH;
    if (!length_named && numeric.count) drop_candidate(&c, numeric.at[numeric.count - 1]);
    /* An index, unless it is headed as in "u, v" and the cities happen to come in order. */
    if (c.count > 2 && t->columns[c.at[0]].counts_up &&
        !headers_follow(t->columns[c.at[0]].header, t->columns[c.at[1]].header))
        drop_candidate(&c, c.at[0]);
    return c;
}

static boucle_error choose_ends(const records *t, arc_columns *chosen)
{
    candidates froms = list_candidates(t, names_start), tos = list_candidates(t, names_finish);
    const bool by_header = froms.count && tos.count;
    if (!by_header) froms = tos = unnamed_ends(t, chosen->length);
    int best = 0, ties = 0;
    for (int32_t i = 0; i < froms.count * tos.count; i++) {
        const int32_t from = froms.at[i / tos.count], to = tos.at[i % tos.count];
        int rating = by_header && froms.count * tos.count == 1;
        const boucle_error error =
            rating || from == to ? BOUCLE_OK : rate_ends(t, from, to, by_header, &rating);
        if (error) return error;
        ties = rating > best ? 0 : ties + (rating == best);
        if (rating <= best) continue;
        best = rating;
        chosen->from = from;
        chosen->to = to;
    }
    if (!best || ties)
        return REFUSE(t->reader, row_line(t->grid, t->header != NO_ROW ? t->header : t->begin),
                      "%s columns could be the cities that an arc leads from and to; a table needs "
                      "from, to and length, or names with coordinates; name them with --columns "
                      "FROM,TO,LENGTH, or the separator with --separator",
                      best ? "several" : "no two");
    if (by_header ? froms.count * tos.count == 1 : froms.count == 2 && t->header == NO_ROW)
        return BOUCLE_OK;
    return log_note(t->reader->log, "arcs lead from %s to %s; --columns chooses others",
                    LABEL(t, chosen->from), LABEL(t, chosen->to));
}

/* How strongly a column claims to be the length; 0 if it cannot be. */
static int rate_length(const records *t, int32_t index, const arc_columns *chosen)
{
    const column *c = &t->columns[index];
    if (index == chosen->from || index == chosen->to) return 0;
    const bool of_one_end = !(c->words & WORD_FROM) != !(c->words & WORD_TO);
    if (c->words & WORD_LENGTH && !(c->words & WORD_TIME && of_one_end)) {
        if (!holds_numbers(c)) return c->words & (WORD_ASIDE | WORD_NAME) ? 0 : 3;
        return c->words & WORD_DISTANCE ? 5 : 4;
    }
    if (!holds_numbers(c)) return 0;
    const bool is_index = c->counts_up && index < chosen->from && index < chosen->to;
    return is_index || of_one_end || c->words & (WORD_ID | WORD_ASIDE | WORD_PLACE) ? 1 : 2;
}

/* The labels of the columns that have at least this rating, other than `except`. */
static int list_lengths(const records *t, const arc_columns *chosen, int least, int32_t except,
                        char *text, size_t size)
{
    int count = 0;
    size_t used = 0;
    text[0] = '\0';
    for (int32_t i = 0; i < t->column_count; i++) {
        if (i == except || rate_length(t, i, chosen) < least) continue;
        if (used + sizeof(column_label) + 8 < size)
            used +=
                (size_t)snprintf(text + used, size - used, "%s%s", count ? ", " : "", LABEL(t, i));
        count++;
    }
    return count;
}

static boucle_error choose_length(const records *t, arc_columns *chosen)
{
    int best = 0;
    for (int32_t i = 0; i < t->column_count; i++) {
        if (rate_length(t, i, chosen) <= best) continue;
        best = rate_length(t, i, chosen);
        chosen->length = i;
    }
    const int64_t line = row_line(t->grid, t->header != NO_ROW ? t->header : t->begin);
    /* A stage's number or a year is no length, even where nothing else is. */
    if (best == 0 || (best == 1 && t->columns[chosen->length].words))
        return REFUSE(t->reader, line,
                      "no column holds the lengths of the arcs from %s to %s; add one, or name it "
                      "with --columns FROM,TO,LENGTH",
                      LABEL(t, chosen->from), LABEL(t, chosen->to));
    char list[500];
    if (list_lengths(t, chosen, best, NO_COLUMN, list, sizeof list) > 1)
        return REFUSE(t->reader, line,
                      "several columns could be the length: %s; choose one, as with --columns "
                      "%d,%d,%d",
                      list, chosen->from + 1, chosen->to + 1, chosen->length + 1);
    if (!list_lengths(t, chosen, best > 2 ? 2 : 1, chosen->length, list, sizeof list))
        return BOUCLE_OK;
    return log_note(t->reader->log, "lengths come from %s, not %s; --columns chooses another",
                    LABEL(t, chosen->length), list);
}

boucle_error choose_arc_columns(const records *t, arc_columns *chosen)
{
    boucle_error error = named_column(t, ROLE_FROM, &chosen->from);
    if (!error) error = named_column(t, ROLE_TO, &chosen->to);
    if (!error) error = named_column(t, ROLE_LENGTH, &chosen->length);
    if (!error && chosen->from == NO_COLUMN) error = choose_ends(t, chosen);
    if (!error && chosen->length == NO_COLUMN) error = choose_length(t, chosen);
    if (!error && (chosen->from == chosen->to || chosen->from == chosen->length ||
                   chosen->to == chosen->length))
        return log_fail(t->reader->log, BOUCLE_BAD_ARGUMENT, 0, "--columns names one column twice");
    return error;
}
