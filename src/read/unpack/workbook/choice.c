#include "read/unpack/workbook/choice.h"

#include "read/figure.h"

#include <stdio.h>

/* 0 if it is empty, then a list or remarks, a table of words, and a table with numbers. Any that
 * is visible comes before all that are hidden. */
static int rank_of(const book *b, const sheet *s)
{
    if (!s->cell_count) return 0;
    int32_t wide_rows = 0, with_numbers = 0, counted = 0, numbered = 0;
    for (size_t i = 1; i < s->cell_count && with_numbers < 2; i++) {
        const sheet_cell *c = &s->cells[i];
        if (c->row != c[-1].row) continue;
        wide_rows += counted != c->row;
        counted = c->row;
        if (c->kind == CELL_TEXT && any_figure(trim(text_of(b, c->text))).kind != FIGURE_NUMBER)
            continue;
        with_numbers += numbered != c->row;
        numbered = c->row;
    }
    const bool is_table = wide_rows > 1;
    /* Remarks may hold a date or a version, but seldom two rows of numbers. */
    return (s->hidden ? 1 : 4) + is_table + (is_table && with_numbers >= (wide_rows > 2 ? 2 : 1));
}

static sheet *find_sheet(const book *b, span wanted, bool by_number)
{
    for (size_t i = 0; i < b->sheet_count; i++)
        if (span_is(trim(text_of(b, b->sheets[i].name)), wanted.text) ||
            span_equal(text_of(b, b->sheets[i].name), wanted))
            return &b->sheets[i];
    int64_t number;
    const bool is_position = by_number && parse_digits(wanted, &number) && number >= 1 &&
                             (size_t)number <= b->sheet_count;
    return is_position ? &b->sheets[number - 1] : NULL;
}

typedef struct name_list {
    char text[600];
} name_list;

static name_list names_from_rank(const book *b, int least)
{
    name_list list = {""};
    size_t size = 0;
    for (const sheet *s = b->sheets; s < b->sheets + b->sheet_count; s++) {
        if (rank_of(b, s) < least) continue;
        const bool is_full = size + 2 * sizeof(shown_text) > sizeof list.text;
        size += (size_t)snprintf(list.text + size, sizeof list.text - size, "%s\"%s\"%s",
                                 size ? ", " : "", SHOWN(text_of(b, s->name)),
                                 is_full && s + 1 < b->sheets + b->sheet_count ? ", ..." : "");
        if (is_full) break;
    }
    return list;
}

boucle_error choose_sheet(const book *b, sheet **chosen)
{
    boucle_reader *r = b->reader;
    const read_settings *settings = &r->settings;
    if (!b->sheet_count) return REFUSE(r, 0, "this document has no sheets; save its table as CSV");
    size_t rivals = 0, filled = 0;
    int best = 0;
    for (sheet *s = b->sheets; s < b->sheets + b->sheet_count; s++) {
        const int rank = rank_of(b, s);
        filled += rank > 0;
        rivals = rank > best ? 1 : rivals + (rank == best);
        if (rank <= best) continue;
        best = rank;
        *chosen = s;
    }
    if (!best) return REFUSE(r, 0, "the workbook is empty");

    /* A --sheet without this file's role in it may be meant for the input alone, so a sheet that
     * is called "Hours" has the better claim to be the hours. */
    const char *role = settings->role;
    const bool binds = settings->sheet && (!role || settings->sheet_is_own);
    sheet *named = role && !binds ? find_sheet(b, span_of(role), false) : NULL;
    if (!named && settings->sheet)
        named = find_sheet(b, span_of(settings->sheet), binds || rivals > 1);
    if (binds && !named)
        return REFUSE(r, 0, "there is no sheet \"%s\"; the workbook has %s",
                      SHOWN(span_of(settings->sheet)), names_from_rank(b, 0).text);
    if (named) *chosen = named;
    const shown_text name = shown(text_of(b, (*chosen)->name));
    if (!(*chosen)->cell_count) return REFUSE(r, 0, "the sheet \"%s\" is empty", name.text);
    if (binds || filled == 1) return BOUCLE_OK;

    const bool as_flags = log_spelling(r->log) == BOUCLE_AS_FLAGS;
    char for_role[64];
    if (role)
        snprintf(for_role, sizeof for_role, as_flags ? "--sheet %s=NAME" : "sheet={\"%s\": NAME}",
                 role);
    const char *option = role ? for_role : as_flags ? "--sheet" : "sheet=";
    if (!named && rivals > 1)
        return REFUSE(r, 0, "several sheets hold a table: %s; choose one with %s",
                      names_from_rank(b, best).text, option);
    return log_note(r->log, "the sheet \"%s\" was read; %s chooses another", name.text, option);
}
