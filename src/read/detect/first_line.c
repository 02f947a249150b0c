#include "read/detect/first_line.h"

#include "read/detect/count_line.h"
#include "read/figure.h"
#include "read/lines.h"

enum { MOST_ROWS = 10001, MOST_BLANK_BYTES = 1 << 20 };

/* The shapes that the rows so far still fit, for one way of counting their cells. */
typedef struct shapes {
    bool rising, falling, square;
} shapes;

typedef struct rows_seen {
    int64_t count, first_width, first_number;
    bool has_zero;
    bool ends_in_zero[2]; /* the first row, and the second */
    shapes fit[2];        /* with a comma as a separator, and as a decimal mark */
} rows_seen;

static int64_t count_cells(span line, bool at_commas, bool *has_zero)
{
    int64_t count = 0;
    size_t size = 0; /* of the current cell */
    for (size_t i = 0; i <= line.size;) {
        const char c = i < line.size ? line.text[i] : ';';
        const size_t gap = c == ';' || (c == ',' && at_commas) ? 1 : space_size(span_from(line, i));
        if (gap && size == 1 && line.text[i - 1] == '0') *has_zero = true;
        count += gap && size;
        size = gap ? 0 : size + 1;
        i += gap ? gap : 1;
    }
    return count;
}

static bool ends_in_zero(span line)
{
    line = trim(line);
    return line.text[line.size - 1] == '0' &&
           (line.size == 1 || strchr(" \t,;", line.text[line.size - 2]));
}

static bool starts_contest(span line, rows_seen *seen)
{
    line = trim(line);
    int64_t numbers[2] = {-1, -1};
    for (; line.size && seen->first_width < 2; seen->first_width++) {
        size_t size = line.text[0] == '-' || line.text[0] == '+';
        const size_t sign = size;
        while (size < line.size && is_digit(line.text[size])) size++;
        if (size == sign || (size < line.size && !space_size(span_from(line, size)))) return false;
        if (!parse_digits((span){line.text, size}, &numbers[seen->first_width]))
            numbers[seen->first_width] = -1;
        line = trim(span_from(line, size));
    }
    seen->first_number = numbers[0];
    /* "5 5" may count rows and columns. "3 3" before rows of three cells is a contest's case. */
    const bool gives_size = seen->first_width == 1 || (numbers[0] == numbers[1] && numbers[0] > 3);
    const shapes open = {seen->first_width == 1, seen->first_width == 2, gives_size};
    seen->fit[0] = seen->fit[1] = open;
    seen->count = 1;
    return !line.size;
}

/* Says whether any shape still fits. */
static bool add_row(span line, rows_seen *seen)
{
    bool any = false;
    seen->count++;
    for (int way = 0; way < 2; way++) {
        const int64_t width = count_cells(line, way == 0, &seen->has_zero);
        shapes *s = &seen->fit[way];
        s->rising &= width == seen->count;
        s->falling &= seen->count == 2 && width == 1;
        s->square &= width == seen->first_number && seen->count <= width + 1;
        any |= s->rising || s->falling || s->square;
    }
    return any && seen->count <= MOST_ROWS;
}

static bool is_whole_matrix(const rows_seen *seen)
{
    /* "1", "2 1", "0 1 5" is a contest's case. As a triangle it would have a length of 0. */
    const bool may_be_triangle =
        seen->count > 3 || (seen->count > 1 && (seen->first_number == 0 || !seen->has_zero));
    for (int way = 0; way < 2; way++) {
        const shapes *s = &seen->fit[way];
        if (s->square && seen->count > 1 && seen->count - 1 == seen->first_number) return true;
        if ((s->rising || s->falling) && may_be_triangle) return true;
    }
    return false;
}

/* Does the line bring the first time window, after the size and its whole matrix? With two cities,
 * these might be a contest's lines. */
static bool starts_windows(span line, const rows_seen *seen)
{
    if (seen->first_width != 1 || seen->first_number < 3 || !seen->fit[0].square ||
        seen->count != seen->first_number + 1)
        return false;
    for (int i = 0; i < 2; i++)
        if (plain_figure(take_word(&line)).kind != FIGURE_NUMBER) return false;
    return !trim(line).size;
}

/* A contest that announces no case, or no arc, would be answered without a look at the rest. */
static boucle_error doubt_empty_contest(boucle_reader *r, const rows_seen *seen,
                                        format_kind *format)
{
    if (*format != FORMAT_CONTEST || seen->count < 2 || !seen->ends_in_zero[0]) return BOUCLE_OK;
    if (seen->first_width == 2)
        return REFUSE(r, 1,
                      "the first line announces a case without arcs, yet more follows; if this is "
                      "no contest file, name its format with --read");
    /* "0" and "5 0" start a triangle, though a remark or a fault may follow. */
    if (seen->ends_in_zero[1]) *format = FORMAT_MATRIX;
    return BOUCLE_OK;
}

boucle_error format_by_first_line(boucle_reader *r, format_kind *format)
{
    rows_seen seen = {0};
    *format = FORMAT_CONTEST;
    for (size_t offset = 0, row_end = 0; offset - row_end < MOST_BLANK_BYTES;) {
        span line;
        const boucle_error error = peek_line(r, &offset, &line);
        if (error) return error;
        if (!line.text) {
            if (is_whole_matrix(&seen)) *format = FORMAT_MATRIX;
            break;
        }
        if (!trim(line).size) continue;
        if (starts_windows(line, &seen)) {
            *format = FORMAT_TSPTW;
            break;
        }
        row_end = offset;
        if (seen.count < 2) seen.ends_in_zero[seen.count] = ends_in_zero(line);
        if (seen.count ? add_row(line, &seen) : starts_contest(line, &seen)) continue;
        if (seen.count <= 1) seen.count = 0;
        break;
    }
    if (!seen.count) *format = FORMAT_OPEN;
    const boucle_error error = *format == FORMAT_CONTEST ? take_count_line(r, format) : BOUCLE_OK;
    return error ? error : doubt_empty_contest(r, &seen, format);
}
