/* One row a stage, in the separator and the decimal mark of the input. */
#include "write/forms.h"

static void put_city_cell(output *out, const boucle_network *net, int32_t city, char separator)
{
    char buffer[INTEGER_SIZE];
    put_char(out, separator);
    put_csv_name(out, city_text(net, city, buffer), separator);
}

static void put_length_cell(output *out, const boucle_network *net, int64_t length, char separator)
{
    char buffer[BOUCLE_LENGTH_SIZE];
    const char *text = length_text(net, length, buffer);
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

    for (const char *c = "stage,from,to,length,total\n"; *c; c++)
        put_char(out, *c == ',' ? separator : *c);
    int64_t total = 0;
    for (size_t i = 0; i < result->stage_count && !out->failed; i++) {
        total += result->stages[i];
        put_integer(out, (int64_t)i + 1);
        put_city_cell(out, net, result->tour[i], separator);
        put_city_cell(out, net, stage_end(result, i), separator);
        put_length_cell(out, net, result->stages[i], separator);
        put_length_cell(out, net, total, separator);
        put_char(out, '\n');
    }
    return BOUCLE_OK;
}
