#include "read/table/grid.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "read/figure.h"
#include "read/geometry.h"
#include "read/lines.h"
#include "read/table/words.h"

enum {
    MOST_COLUMNS = 20000, /* a spreadsheet may write 16384, most of them empty */
    MOST_FILLED_COLUMNS = MOST_COMPLETE_CITIES + 20,
    MOST_ROWS = BOUCLE_MAX_ARCS + 100,
    LONGEST_QUOTE = 1 << 20,
    QUOTED_BLOCK_SIZE = 1 << 16 /* libcsv grows a cell by this much at a time */
};

boucle_error grid_start(grid *g, dialect d)
{
    *g = (grid){.dialect = d};
    csv_init(&g->quoted, 0);
    csv_set_delim(&g->quoted, (unsigned char)d.separator);
    csv_set_blk_size(&g->quoted, QUOTED_BLOCK_SIZE);
    if (!RESERVE(g->starts, g->start_capacity, 1) || !RESERVE(g->rows, g->row_capacity, 1))
        return BOUCLE_NO_MEMORY;
    g->starts[0] = 0;
    g->rows[0] = (grid_row){0};
    return BOUCLE_OK;
}

void grid_free(grid *g)
{
    if (g->dialect.separator) csv_free(&g->quoted); /* allowed only after csv_init */
    free(g->text);
    free(g->starts);
    free(g->rows);
    free(g->squeezed);
}

/* Adds text as one cell, or with `cut` as several. A zero byte becomes a space. */
static bool add_cells(grid *g, span s, bool cut)
{
    const uint32_t start = g->starts[g->cell_count];
    const size_t most = cut ? (size_t)min64((int64_t)s.size, MOST_COLUMNS) + 2 : 1;
    if (!RESERVE(g->text, g->text_capacity, start + s.size + 1) ||
        !RESERVE(g->starts, g->start_capacity, g->cell_count + most + 1))
        return false;
    char *text = g->text + start;
    uint32_t *next = g->starts + g->cell_count + 1, *const last = next + most - 1;
    const char separator = g->dialect.separator;
    for (size_t i = 0; i < s.size; i++) {
        const char c = s.text[i];
        text[i] = c ? c : ' ';
        *next = start + (uint32_t)i + 1;
        next += c == separator && next < last;
    }
    *next = start + (uint32_t)s.size + 1;
    g->cell_count = (size_t)(next - g->starts);
    return true;
}

static void take_quoted_cell(void *text, size_t size, void *context)
{
    grid *g = context;
    const bool has_room = g->cell_count - g->rows[g->row_count].first <= MOST_COLUMNS;
    if (has_room && !add_cells(g, (span){text, size}, false)) g->out_of_memory = true;
}

static void end_quoted_row(int last, void *context)
{
    (void)last;
    ((grid *)context)->row_is_open = false;
}

static boucle_error refuse_quote(const grid *g, boucle_log *log)
{
    return log_fail(log, BOUCLE_BAD_INPUT, row_line(g, g->row_count),
                    "a quote opens here and is not closed; close it, and write a quote inside a "
                    "quoted cell twice");
}

/* A stray quote within a line is taken as it stands. But it must not swallow further lines, so
 * those are held to the strict rules. */
static boucle_error parse_quoted(grid *g, span line, boucle_log *log)
{
    csv_set_opts(&g->quoted, g->row_is_open ? CSV_STRICT : 0);
    g->open_size = (g->row_is_open ? g->open_size : 0) + line.size + 1;
    if (g->row_is_open && g->open_size > LONGEST_QUOTE) return refuse_quote(g, log);
    g->row_is_open = true;
    const bool parsed = csv_parse(&g->quoted, line.text, line.size, take_quoted_cell,
                                  end_quoted_row, g) == line.size &&
                        csv_parse(&g->quoted, "\n", 1, take_quoted_cell, end_quoted_row, g) == 1;
    if (g->out_of_memory || (!parsed && csv_error(&g->quoted) != CSV_EPARSE))
        return BOUCLE_NO_MEMORY;
    return parsed ? BOUCLE_OK : refuse_quote(g, log);
}

static bool squeeze_gaps(grid *g, span *line)
{
    const span s = trim(*line);
    if (!RESERVE(g->squeezed, g->squeezed_capacity, s.size + 1)) return false;
    size_t size = 0;
    bool in_quote = g->row_is_open, cell_is_quoted = in_quote;
    for (size_t i = 0; i < s.size; i++) {
        char c = s.text[i];
        if (c == '"') {
            cell_is_quoted |= size == 0 || g->squeezed[size - 1] == '\t';
            in_quote ^= cell_is_quoted;
        } else if (!in_quote && (c == ' ' || c == '\t')) {
            const size_t first = i;
            while (s.text[i + 1] == ' ' || s.text[i + 1] == '\t') i++;
            if (g->dialect.gaps == GAPS_ANY || i > first) c = '\t';
            cell_is_quoted = false;
        }
        g->squeezed[size++] = c;
    }
    *line = (span){g->squeezed, size};
    return true;
}

boucle_error grid_add_cell(grid *g, span text)
{
    if (g->starts[g->cell_count] + text.size >= UINT32_MAX) return BOUCLE_NO_MEMORY;
    const uint32_t start = g->starts[g->cell_count];
    if (!add_cells(g, text, false)) return BOUCLE_NO_MEMORY;
    g->text[start + text.size] = '\0';
    return BOUCLE_OK;
}

boucle_error grid_end_row(grid *g, boucle_log *log)
{
    if (!RESERVE(g->rows, g->row_capacity, g->row_count + 2)) return BOUCLE_NO_MEMORY;
    grid_row *row = &g->rows[g->row_count];
    row->written = (uint32_t)g->cell_count - row->first;
    row[1].first = (uint32_t)g->cell_count;
    while (row[1].first > row->first && !cell(g, g->row_count, row_width(g, g->row_count) - 1).size)
        row[1].first--;
    g->cell_count = row[1].first;
    if (row->written > MOST_COLUMNS || row_width(g, g->row_count) > MOST_FILLED_COLUMNS)
        return log_fail(log, BOUCLE_TOO_LARGE, row->line,
                        "this row has over %d cells: a matrix so wide is past the limit of %d arcs",
                        MOST_COMPLETE_CITIES, BOUCLE_MAX_ARCS);
    g->width = max32(g->width, row_width(g, g->row_count));
    g->row_count += row[1].first > row->first;
    if (g->row_count <= MOST_ROWS) return BOUCLE_OK;
    return check_limits(0, (int64_t)g->row_count, 0, log, row->line);
}

/* Such as |---|---| or ======, which underline a header. */
static bool is_rule(span line)
{
    if (line.size < 3 || is_digit(line.text[line.size - 1])) return false;
    size_t longest = 0;
    for (size_t i = 0, streak = 0; i < line.size; i++) {
        if (!strchr("-=+|: ", line.text[i])) return false;
        streak = line.text[i] == '-' || line.text[i] == '=' ? streak + 1 : 0;
        if (streak > longest) longest = streak;
    }
    return longest >= 3 || memchr(line.text, '|', line.size);
}

/* Neither the header "#" nor a city "#1" starts a comment. */
static bool is_comment(const grid *g, span line)
{
    if (line.size == 0 || (line.text[0] != '#' && line.text[0] != '%')) return false;
    const span rest = trim(span_from(line, 1));
    if (!rest.size) return true;
    if (g->dialect.gaps) return !is_digit(line.text[1]);
    if (rest.text[0] == g->dialect.separator || line.text[1] == g->dialect.separator) return false;
    return line.text[1] == ' ' || line.text[1] == '#' ||
           !memchr(line.text, g->dialect.separator, line.size);
}

/* The TNTP road networks start with lines such as "<NUMBER OF NODES> 24". */
static bool is_metadata(const grid *g, span line)
{
    if (g->row_count || !span_starts(line, "<")) return false;
    size_t size = 1;
    while (size < line.size && (is_letter(line.text[size]) || line.text[size] == ' ')) size++;
    return span_starts(span_from(line, size), ">") && memchr(line.text, ' ', size);
}

/* Empties a line that holds no cells. NumPy and others write the header as a comment. */
static boucle_error drop_remarks(grid *g, span *line, int64_t number)
{
    const span bare = trim(*line);
    if (is_rule(bare) || is_metadata(g, bare) ||
        (!g->row_count && bare.size <= 5 && span_starts(bare, "sep=")))
        line->size = 0;
    if (!is_comment(g, bare)) return BOUCLE_OK;
    word_set words = 0;
    if (g->row_count <= 1 && header_words(bare, &words)) return BOUCLE_NO_MEMORY;
    *line = has_pair(words) ? trim(span_from(bare, 1)) : (span){"", 0};
    if (!line->size && !g->comment_line) g->comment_line = number;
    return BOUCLE_OK;
}

boucle_error grid_add_line(grid *g, span line, int64_t number, boucle_log *log)
{
    if (g->starts[g->cell_count] + line.size + LONGEST_QUOTE > UINT32_MAX || number > UINT32_MAX)
        return log_fail(log, BOUCLE_TOO_LARGE, number, "a table may hold at most 4 GiB");
    if (!g->row_is_open) {
        if (drop_remarks(g, &line, number)) return BOUCLE_NO_MEMORY;
        if (!line.size) return BOUCLE_OK;
        g->rows[g->row_count].line = (uint32_t)number;
    }
    if (g->dialect.gaps && !squeeze_gaps(g, &line)) return BOUCLE_NO_MEMORY;
    /* Without a quote there is nothing to parse, and the spaces around a name are kept. */
    if (!g->row_is_open && !memchr(line.text, '"', line.size))
        return add_cells(g, line, true) ? grid_end_row(g, log) : BOUCLE_NO_MEMORY;
    const boucle_error error = parse_quoted(g, line, log);
    return error || g->row_is_open ? error : grid_end_row(g, log);
}

boucle_error grid_load(grid *g, boucle_reader *r)
{
    boucle_error error;
    for (span line; !(error = read_line(r, &line)) && line.text;)
        if ((error = grid_add_line(g, line, r->line, r->log))) return error;
    return !error && g->row_is_open ? refuse_quote(g, r->log) : error;
}

void count_cell(cell_counts *counts, span text)
{
    const figure_kind kind = any_figure(text).kind;
    counts->filled += text.size > 0;
    counts->numbers += kind == FIGURE_NUMBER;
    counts->texts += kind == FIGURE_TEXT;
}

cell_counts count_row(const grid *g, size_t row, int32_t first_column)
{
    cell_counts counts = {0};
    for (int32_t column = first_column; column < row_width(g, row); column++)
        count_cell(&counts, cell(g, row, column));
    return counts;
}

bool is_remark(const grid *g, size_t row)
{
    const cell_counts counts = count_row(g, row, 0);
    if (row < 2 || !counts.texts) return false;
    int32_t first = 0;
    while (!cell(g, row, first).size) first++;
    const span start = cell(g, row, first);
    const bool in_words = g->dialect.gaps == GAPS_ANY;
    if (counts.filled > 2) return in_words && start.text[start.size - 1] == ':';
    const bool set_off = row_line(g, row) > row_line(g, row - 1) + 1 &&
                         row_line(g, row - 1) == row_line(g, row - 2) + 1;
    return (set_off && counts.filled == 1) || memchr(start.text, ':', start.size) ||
           strchr("*(", start.text[0]) || span_starts(start, "©") ||
           span_equal(start, span_of("EOF"));
}

boucle_error note_skipped(const grid *g, boucle_log *log, size_t begin, size_t end,
                          const char *what)
{
    if (begin >= end) return BOUCLE_OK;
    const long long first = row_line(g, begin), last = row_line(g, end - 1);
    return first == last
               ? log_note(log, "line %lld was skipped as %s", first, what)
               : log_note(log, "lines %lld to %lld were skipped as %s", first, last, what);
}
