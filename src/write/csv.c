/* One row a stage, in the separator and the decimal mark of the input. */
#include "base/memory.h"
#include "base/span.h"
#include "write/forms.h"
#include "write/timetable.h"
#include "write/units.h"

enum { EXTRA_DECIMALS = 2 }; /* of converted lengths, so that a spreadsheet's sums come out right */

typedef struct sheet {
    output *out;
    const boucle_network *net;
    const boucle_result *result;
    char separator;
    int decimals;
    time_style style;
    char *route; /* room for the longest cell of that column; or NULL without it */
} sheet;

static void put_text_cell(const sheet *s, const char *text)
{
    put_char(s->out, s->separator);
    put_csv_name(s->out, text, s->separator);
}

static void put_city_cell(const sheet *s, int32_t city)
{
    char buffer[INTEGER_SIZE];
    put_text_cell(s, city_text(s->net, city, buffer));
}

static void put_number_cell(const sheet *s, const char *text)
{
    const char mark = s->net->decimal_mark;
    const bool quoted = strchr(text, s->separator) || (mark == s->separator && strchr(text, '.'));
    put_char(s->out, s->separator);
    if (quoted) put_char(s->out, '"');
    for (; *text; text++) put_char(s->out, *text == '.' ? mark : *text);
    if (quoted) put_char(s->out, '"');
}

static void put_length_cell(const sheet *s, int64_t length)
{
    put_number_cell(s, shown_length(s->net, length, s->decimals).text);
}

static void put_place_cells(const sheet *s, int32_t city)
{
    const boucle_network *net = s->net;
    const bool globe = net->surface == BOUCLE_GLOBE;
    const double values[] = {globe ? net->y[city] : net->x[city],
                             globe ? net->x[city] : net->y[city]};
    for (int i = 0; i < 2; i++)
        put_number_cell(s, has_place(net, city) ? decimal_text(decimal_from_double(values[i])).text
                                                : "");
}

/* Every city of a stage, with both ends. Gives the size; without `text`, that is all it does. */
static size_t spell_route(const sheet *s, size_t stage, char *text)
{
    size_t count, size = 0;
    const int32_t *between = cities_between(s->result, stage, &count);
    for (size_t i = 0; i < count + 2; i++) {
        char buffer[INTEGER_SIZE];
        const int32_t city = i == 0       ? s->result->tour[stage]
                             : i <= count ? between[i - 1]
                                          : stage_end(s->result, stage);
        const char *parts[] = {i ? " > " : "", city_text(s->net, city, buffer)};
        for (int part = 0; part < 2; part++) {
            if (text) memcpy(text + size, parts[part], strlen(parts[part]) + 1);
            size += strlen(parts[part]);
        }
    }
    return size + 1;
}

/* No formula, though it may begin with a sign. */
static bool is_signed_number(const char *text, char separator)
{
    return *text == '-' && text[1] && !text[1 + strspn(text + 1, "0123456789.,")] &&
           !strchr(text, separator);
}

static void put_detail_cells(const sheet *s, int32_t city)
{
    const char *cell = details_of(&s->net->details, city);
    for (int32_t i = 0; i < s->net->details.column_count; i++) {
        put_char(s->out, s->separator);
        if (!cell) continue;
        if (is_signed_number(cell, s->separator))
            put(s->out, cell);
        else
            put_csv_name(s->out, cell, s->separator);
        cell = next_detail(cell);
    }
}

static void put_header(const sheet *s)
{
    static const char places[][4][12] = {
        [BOUCLE_PLANE] = {"from_x", "from_y", "to_x", "to_y"},
        [BOUCLE_GLOBE] = {"from_lat", "from_lon", "to_lat", "to_lon"}};
    const char *own[16] = {"stage", "from", "to", "length", "total"};
    int count = 5;
    for (int i = 0; s->result->time_count && i < TIMETABLE_COLUMNS; i++)
        own[count++] = timetable_headers[i];
    if (s->route) own[count++] = "route";
    for (int i = 0; s->net->x && i < 4; i++) own[count++] = places[s->net->surface][i];
    if (shown_unit(s->net)) own[count++] = "unit";
    put(s->out, own[0]);
    for (int i = 1; i < count; i++) put_text_cell(s, own[i]);

    const char *header = s->net->details.text;
    for (int32_t column = 0; column < s->net->details.column_count; column++) {
        bool is_taken = false;
        for (int i = 0; i < count; i++) is_taken |= span_is(span_of(header), own[i]);
        put_char(s->out, s->separator);
        if (is_taken) put(s->out, "input_");
        put_csv_name(s->out, header, s->separator);
        header = next_detail(header);
    }
    put_char(s->out, '\n');
}

static void put_stage(const sheet *s, size_t stage, int64_t total)
{
    const boucle_result *result = s->result;
    const int32_t from = result->tour[stage], to = stage_end(result, stage);
    put_integer(s->out, (int64_t)stage + 1);
    put_city_cell(s, from);
    put_city_cell(s, to);
    put_length_cell(s, result->stages[stage]);
    put_length_cell(s, total);
    for (int column = 0; result->time_count && column < TIMETABLE_COLUMNS; column++)
        put_number_cell(s,
                        time_text(result, timetable_entry(result, stage, column), s->style).text);
    if (s->route) {
        spell_route(s, stage, s->route);
        put_text_cell(s, s->route);
    }
    if (s->net->x) {
        put_place_cells(s, from);
        put_place_cells(s, to);
    }
    if (shown_unit(s->net)) put_text_cell(s, shown_unit(s->net));
    put_detail_cells(s, to);
    put_char(s->out, '\n');
}

boucle_error write_csv(output *out, const report *r)
{
    const boucle_network *net = r->net;
    const boucle_result *result = r->result;
    if (!result->tour_count) return BOUCLE_OK;
    sheet s = {out, net, result, net->separator, MOST_DECIMALS, readable_style(result), NULL};
    if (s.separator == ' ') s.separator = net->decimal_mark == ',' ? ';' : ',';
    if (is_converted(net)) s.decimals = readable_decimals(net, result) + EXTRA_DECIMALS;
    if (result->route_count) {
        size_t longest = 1;
        for (size_t i = 0; i < result->stage_count; i++) {
            const size_t size = spell_route(&s, i, NULL);
            if (size > longest) longest = size;
        }
        if (!(s.route = alloc_array(longest, 1))) return BOUCLE_NO_MEMORY;
    }
    put_header(&s);
    int64_t total = 0;
    for (size_t i = 0; i < result->stage_count && !out->failed; i++)
        put_stage(&s, i, total += result->stages[i]);
    free(s.route);
    return BOUCLE_OK;
}
