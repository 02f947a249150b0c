/* A table of stages, as boucle writes it: each starts where the one before it ends. */
#include "base/memory.h"
#include "network/find_city.h"
#include "read/table/dialect.h"
#include "read/table/named_columns.h"
#include "read/tour/listing.h"

#include <utf8proc.h>

static bool has_word(span line, const char *word)
{
    for (; line.size; line = span_from(line, 1))
        if (span_starts(line, word)) return true;
    return false;
}

bool looks_like_csv_tour(span first_line)
{
    const span start = span_from(first_line, first_line.text[0] == '"');
    return (span_starts(start, "stage") || span_starts(start, "from")) &&
           has_word(first_line, "from") && has_word(first_line, "to");
}

/* The writer puts an apostrophe before a name that a spreadsheet would take for a formula. */
static span unguarded(span name)
{
    size_t first = 0;
    while (first < name.size && strchr(" \t\n'", name.text[first])) first++;
    const bool guarded =
        first < name.size && name.text[0] == '\'' && strchr("=+-@", name.text[first]);
    return span_from(name, guarded);
}

/* The size of the \xNN or \uNNNN that starts the text, or 0. */
static size_t escape_size(span s, int32_t *character)
{
    const size_t size = span_starts(s, "\\x") ? 4 : span_starts(s, "\\u") ? 6 : 0;
    if (!size || s.size < size) return 0;
    *character = 0;
    for (size_t i = 2; i < size; i++) {
        const char c = s.text[i];
        if (!is_digit(c) && (c < 'a' || c > 'f')) return 0;
        *character = 16 * *character + (is_digit(c) ? c - '0' : c - 'a' + 10);
    }
    return size;
}

/* The writer spells out control characters. */
static boucle_error look_up_unescaped(const boucle_network *net, span name, int32_t *city)
{
    utf8proc_uint8_t *text = alloc_array(name.size, 1);
    if (!text) return BOUCLE_NO_MEMORY;
    size_t used = 0;
    while (name.size) {
        int32_t character;
        const size_t size = escape_size(name, &character);
        if (size)
            used += (size_t)utf8proc_encode_char(character, text + used);
        else
            text[used++] = (utf8proc_uint8_t)name.text[0];
        name = span_from(name, size ? size : 1);
    }
    const boucle_error error = look_up_city(net, (span){(const char *)text, used}, city);
    free(text);
    return error;
}

static boucle_error read_city(const listing *l, const grid *g, size_t row, int32_t index,
                              int32_t *city)
{
    const span text = raw_cell(g, row, index), name = unguarded(text);
    boucle_error error = look_up_city(l->net, name, city);
    if (!error && *city == NO_CITY) error = look_up_unescaped(l->net, name, city);
    if (error || *city != NO_CITY) return error;
    return find_city(l->net, text, l->reader->log, row_line(g, row), city);
}

static boucle_error read_stages(listing *l, const grid *g)
{
    int32_t from_column, to_column, from, to;
    boucle_error error = find_header_cell(g, 0, span_of("from"), &from_column);
    if (!error) error = find_header_cell(g, 0, span_of("to"), &to_column);
    if (error) return error;
    if (from_column < 0 || to_column < 0)
        return REFUSE(l->reader, row_line(g, 0), "a table of stages needs the columns from and to");
    for (size_t row = 1; !error && row < g->row_count; row++) {
        error = read_city(l, g, row, from_column, &from);
        if (!error) error = read_city(l, g, row, to_column, &to);
        if (!error && row == 1) error = list_city(l, from);
        if (error) break;
        if (from != l->cities[l->count - 1])
            return REFUSE(l->reader, row_line(g, row),
                          "this stage starts at \"%s\", where the one before it does not end",
                          SHOWN(cell(g, row, from_column)));
        if (row + 1 < g->row_count || to != l->cities[0]) error = list_city(l, to);
    }
    /* A tour of one city has no stages. */
    return !error && g->row_count == 1 && l->net->arcs.city_count == 1 ? list_city(l, 0) : error;
}

boucle_error read_csv_tour(listing *l, span first_line)
{
    /* The network's table may have had any separator, and the header shows which. */
    if (span_starts(first_line, "stage") && first_line.size > 5 && !l->reader->settings.separator &&
        span_starts(span_from(first_line, 6), "from"))
        l->reader->settings.separator = first_line.text[5];
    grid g;
    boucle_error error = read_grid(l->reader, &g);
    if (!error) error = read_stages(l, &g);
    grid_free(&g);
    return error;
}
