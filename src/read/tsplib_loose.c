#include "read/tsplib_loose.h"

#include "read/lines.h"

#include <math.h>

boucle_error measure_section(tsplib *t, int64_t most_lines, section_size *size)
{
    *size = (section_size){0};
    if (trim(t->scan.rest).size) return BOUCLE_OK;
    t->scan.rest = span_of(""); /* the input may move */
    for (size_t offset = 0; size->lines < most_lines;) {
        span line;
        boucle_error error = peek_line(t->r, &offset, &line);
        if (!error) error = spend(t->r, 20 + (int64_t)line.size);
        if (error || !line.text) return error;
        const bool commas = is_parted_by_commas(line);
        span word = take_item(&line, commas);
        if (!word.size) continue;
        if (plain_figure(word).kind != FIGURE_NUMBER && !span_among(word, "inf infinity")) break;
        if (!size->lines++) size->from_zero = span_is(word, "0");
        for (; word.size; word = take_item(&line, commas)) size->items++;
    }
    return BOUCLE_OK;
}

static boucle_error assume_dimension(tsplib *t, int64_t n)
{
    const boucle_error error = check_limits(n, 0, 0, t->r->log, t->r->line);
    if (error) return error;
    t->net->arcs.city_count = t->edges.city_count = t->n = (int32_t)n;
    return log_note(t->r->log, "no DIMENSION comes before the data, which has %d cities", t->n);
}

boucle_error prepare_coordinates(tsplib *t)
{
    section_size size;
    boucle_error error = measure_section(t, 1, &size);
    if (!error && (!t->n || size.items == 2)) error = measure_section(t, MOST_POINTS + 1, &size);
    if (error || !size.lines) return error;
    t->unnumbered = size.items == 2 * size.lines;
    if (!t->n) error = assume_dimension(t, size.lines);
    if (error || t->points || t->display || t->has_edges || t->net->fixed_count) return error;
    if (t->unnumbered)
        return log_note(t->r->log, "the lines of two numbers were read as x and y, in order");
    if (!size.from_zero) return BOUCLE_OK;
    t->scan.from_zero = true;
    t->net->first_number = 0;
    return log_note(t->r->log, "the cities are numbered from 0, as in the file");
}

boucle_error prepare_weights(tsplib *t)
{
    static const layout full = {"FULL_MATRIX", true, true, true};
    if (t->n && t->layout) return BOUCLE_OK;
    section_size size;
    boucle_error error = measure_section(t, INT64_MAX, &size);
    if (error || !size.items) return error;
    const layout *l = t->layout ? t->layout : &full;
    const bool square = l->before && l->after;
    const int64_t side = (int64_t)sqrt((double)size.items * (square ? 1 : 2));
    if (size.items != (square ? side * side : side * (side + 1) / 2)) return BOUCLE_OK;
    /* 36 weights are also a triangle, so without either heading the lines must be the rows. */
    if (!t->layout && (t->n ? side != t->n : side != size.lines)) return BOUCLE_OK;
    if (!t->n) error = assume_dimension(t, side + !l->diagonal);
    if (error || t->layout) return error;
    t->layout = l;
    return log_note(t->r->log, "no EDGE_WEIGHT_FORMAT comes before the weights, which were read "
                               "as a FULL_MATRIX");
}
