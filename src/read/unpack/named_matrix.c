#include "read/unpack/named_matrix.h"

#include "read/figure.h"
#include "read/lines.h"
#include "read/tsplib_scan.h"
#include "read/unpack/rows.h"

bool looks_like_named_matrix(span start)
{
    span line;
    int64_t count, width = 0;
    if (!take_line(&start, &line) || !parse_digits(trim(line), &count) || count < 3) return false;
    for (int64_t i = 0; i < count; i++) {
        if (!take_line(&start, &line)) return false;
        const bool commas = is_parted_by_commas(line);
        if (plain_figure(take_item(&line, commas)).kind != FIGURE_TEXT) return false;
    }
    if (!take_line(&start, &line)) return false;
    const bool commas = is_parted_by_commas(line);
    for (span item; (item = take_item(&line, commas)).size; width++)
        if (any_figure(item).kind == FIGURE_TEXT) return false;
    return width == count;
}

boucle_error unpack_named_matrix(boucle_reader *r, grid *g)
{
    if (r->format == FORMAT_OPEN) r->format = FORMAT_MATRIX;
    r->settings.header = YES;
    int64_t names = -1; /* that are still to come */
    int64_t count = 0;
    boucle_error error;
    for (span line; !(error = read_line(r, &line)) && line.text;) {
        line = trim(line);
        if (!line.size) continue;
        if (names < 0) {
            if (!parse_digits(line, &names) || !names)
                return REFUSE(r, r->line, "the number of cities should stand here");
            count = names;
            continue;
        }
        error = spend(r, 20 + (int64_t)line.size);
        const bool commas = is_parted_by_commas(line);
        while (!error && !names && line.size) error = add_cell(g, take_item(&line, commas));
        if (!error && names) error = add_cell(g, line);
        if (!error && (!names || !--names)) error = end_cells(g, r->line, r->log);
        if (error) break;
        if (!names && row_width(g, g->row_count - 1) != count)
            return REFUSE(r, r->line, "this row should have a length for each of the %lld names",
                          (long long)count);
    }
    if (error || (int64_t)g->row_count == count + 1) return error;
    return REFUSE(r, r->line, "the matrix should have a row for each of the %lld names",
                  (long long)count);
}
