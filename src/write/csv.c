/* One row a stage, in the separator and the decimal mark of the input. */
#include "write/forms.h"
#include "write/timetable.h"

static void put_city_cell(output *out, const boucle_network *net, int32_t city, char separator)
{
    char buffer[INTEGER_SIZE];
    put_char(out, separator);
    put_csv_name(out, city_text(net, city, buffer), separator);
}

/* The text is in a buffer of the caller's. */
static void put_number_cell(output *out, const boucle_network *net, const char *text,
                            char separator)
{
    char *point = strchr(text, '.');
    if (point) *point = net->decimal_mark;
    const char *quote = strchr(text, separator) ? "\"" : "";
    put_char(out, separator);
    put(out, quote);
    put(out, text);
    put(out, quote);
}

boucle_error write_csv(output *out, const report *r)
{
    const boucle_network *net = r->net;
    const boucle_result *result = r->result;
    if (!result->tour_count) return BOUCLE_OK;
    char separator = net->separator;
    if (separator == ' ') separator = net->decimal_mark == ',' ? ';' : ',';

    for (const char *c = "stage,from,to,length,total"; *c; c++)
        put_char(out, *c == ',' ? separator : *c);
    const int time_columns = result->time_count ? TIMETABLE_COLUMNS : 0;
    for (int column = 0; column < time_columns; column++) {
        put_char(out, separator);
        put(out, timetable_headers[column]);
    }
    put_char(out, '\n');
    const time_style style = readable_style(result);
    int64_t total = 0;
    for (size_t i = 0; i < result->stage_count && !out->failed; i++) {
        total += result->stages[i];
        put_integer(out, (int64_t)i + 1);
        put_city_cell(out, net, result->tour[i], separator);
        put_city_cell(out, net, stage_end(result, i), separator);
        char buffer[BOUCLE_LENGTH_SIZE];
        put_number_cell(out, net, length_text(net, result->stages[i], buffer), separator);
        put_number_cell(out, net, length_text(net, total, buffer), separator);
        for (int column = 0; column < time_columns; column++) {
            shown_text time = time_text(result, timetable_entry(result, i, column), style);
            put_number_cell(out, net, time.text, separator);
        }
        put_char(out, '\n');
    }
    return BOUCLE_OK;
}
