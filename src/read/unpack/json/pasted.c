#include "read/unpack/json/pasted.h"

#include "base/memory.h"
#include "read/figure.h"
#include "read/unpack/json/tree.h"
#include "read/unpack/rows.h"

#include <math.h>
#include <stdio.h>

typedef struct value {
    span text; /* with any quotes */
    uint32_t row, line;
} value;

typedef struct lists {
    boucle_reader *reader;
    value *values;
    size_t count, capacity;
    uint32_t row;           /* of the next value */
    bool by_column, by_row; /* the second is R's byrow, which overrules the first */
    span name;
    scanner headers; /* at the names in the last list of R's dimnames */
    bool turned;
    span exponent;                       /* of the factor that MATLAB prints above a matrix */
    int64_t rows_wanted, columns_wanted; /* by R's nrow and ncol; or 0 */
} lists;

static void end_row(lists *l)
{
    if (l->count) l->row = l->values[l->count - 1].row + 1;
}

static boucle_error add_value(lists *l, token t)
{
    if (span_is(t.text, "..."))
        return REFUSE(l->reader, t.line,
                      "\"...\" stands for values that were left out in printing; save the whole "
                      "matrix, as with numpy.savetxt");
    if (t.kind == TOKEN_WORD && strchr("'\"", t.text.text[0]))
        return REFUSE(l->reader, t.line, "a quote is never closed; is the file cut off?");
    if (!RESERVE(l->values, l->capacity, l->count + 1)) return BOUCLE_NO_MEMORY;
    l->values[l->count++] = (value){plain_word(t.text), l->row, (uint32_t)t.line};
    return spend(l->reader, 20);
}

/* Skips an argument such as dtype=float, but for the list that is its data. */
static void take_argument(lists *l, span key, scanner *s)
{
    next_token(s);
    const token first = peek_token(*s);
    if (span_is(key, "byrow")) l->by_row = span_starts(first.text, "t");
    if (span_is(key, "nrow") && !parse_digits(first.text, &l->rows_wanted)) l->rows_wanted = 0;
    if (span_is(key, "ncol") && !parse_digits(first.text, &l->columns_wanted))
        l->columns_wanted = 0;
    if (span_is(key, "data") || (span_is(first.text, "c") && !span_among(key, "dim .dim"))) return;
    if (span_among(key, "dim .dim")) {
        scanner at = *s;
        next_token(&at);
        next_token(&at);
        if (!parse_digits(plain_word(next_token(&at).text), &l->rows_wanted)) l->rows_wanted = 0;
    }
    for (int64_t depth = 0;; next_token(s)) {
        const token_kind kind = peek_token(*s).kind;
        if (!kind || (!depth && (kind == TOKEN_COMMA || kind == TOKEN_CLOSE))) return;
        depth += (kind == TOKEN_OPEN) - (kind == TOKEN_CLOSE);
        if (kind == TOKEN_OPEN && span_among(key, "dimnames .dimnames")) l->headers = *s;
    }
}

static char closer_of(char opener)
{
    return opener == '(' ? ')' : opener == '[' ? ']' : '}';
}

static boucle_error gather(lists *l, scanner *s)
{
    boucle_reader *r = l->reader;
    char closers[DEEPEST_NESTING];
    int depth = 0, squares = 0, data_depth = 0;
    bool in_matrix_call = false;
    boucle_error error = BOUCLE_OK;
    for (token t, last = {.kind = TOKEN_END}; !error; last = t) {
        t = next_token(s);
        const char c = t.kind ? t.text.text[0] : '\0';
        if (!t.kind) return REFUSE(r, last.line, "a bracket is never closed; is the file cut off?");
        if (t.kind == TOKEN_OPEN) {
            if (depth == DEEPEST_NESTING) return REFUSE(r, t.line, "the lists nest too deeply");
            closers[depth++] = closer_of(c);
            squares += c == '[';
            end_row(l);
        } else if (t.kind == TOKEN_CLOSE) {
            if (!depth || closers[--depth] != c)
                return REFUSE(r, t.line, "this \"%c\" matches no opening bracket", c);
            squares -= c == ']';
            end_row(l);
            if (!depth && l->count && !more_rows_follow(s)) break;
        } else if (t.kind == TOKEN_SEMICOLON) {
            end_row(l);
        } else if (t.kind == TOKEN_COMMA) {
            if (last.kind == TOKEN_COMMA) return REFUSE(r, t.line, "a value is missing here");
        } else if (t.kind < TOKEN_WORD) {
            return REFUSE(r, t.line, "\"%c\" has no place in a list of values", c);
        } else if (is_letter(c) && peek_token(*s).kind == TOKEN_EQUALS) {
            take_argument(l, t.text, s);
        } else if (skip_allocation(t, s)) {
            continue;
        } else if (!depth || is_call(t, *s)) {
            /* R fills a matrix column by column. Its lists are c(...), unlike NumPy's. */
            in_matrix_call |= span_among(t.text, "matrix structure");
            l->turned ^= span_among(t.text, "t transpose np.transpose");
            l->by_column |= span_is(t.text, "cbind") || (in_matrix_call && span_is(t.text, "c"));
        } else if (depth < data_depth && in_matrix_call) {
            /* matrix(c(...), 5, 5, TRUE) */
            int64_t *size = l->rows_wanted ? &l->columns_wanted : &l->rows_wanted;
            if (!parse_digits(t.text, size)) *size = 0;
            l->by_row |= span_among(t.text, "t true");
        } else {
            if (!data_depth) data_depth = depth;
            if (depth != data_depth)
                return REFUSE(r, t.line, "\"%s\" is not nested like the values before it",
                              SHOWN(t.text));
            /* In MATLAB's one pair of brackets a line is a row. NumPy wraps rows within two. */
            if (t.starts_line && squares == 1 && last.kind >= TOKEN_WORD) end_row(l);
            error = add_value(l, t);
        }
    }
    return error;
}

/* One long list is a matrix, row after row. */
static boucle_error fold(lists *l)
{
    const size_t side = (size_t)llround(sqrt((double)l->count));
    const int64_t wanted = l->rows_wanted ? l->rows_wanted : l->columns_wanted;
    size_t width = side;
    if (wanted && l->count % (size_t)wanted == 0)
        width = (l->rows_wanted > 0) == l->by_column ? (size_t)wanted : l->count / (size_t)wanted;
    else if (wanted || side * side != l->count ||
             !span_equal(l->values[0].text, l->values[l->count - 1].text))
        return REFUSE(l->reader, l->values[0].line,
                      "this one list of %zu values makes no square matrix", l->count);
    for (size_t i = 0; i < l->count; i++) l->values[i].row = (uint32_t)(i / width);
    if (wanted) return BOUCLE_OK;
    return log_note(l->reader->log, "the one list was read as a matrix of %zu rows", side);
}

static boucle_error write_value(const lists *l, const value *v, grid *g)
{
    const span text = v->text;
    if (text.size > 1 && strchr("'\"", text.text[0]) && text.text[text.size - 1] == text.text[0]) {
        if (!memchr(text.text, '\\', text.size)) return add_cell(g, unquoted(text));
        json_object *string;
        boucle_error error = string_parse(text, &string);
        const span plain = string && is_utf8(text_of(string)) ? text_of(string) : unquoted(text);
        if (!error) error = add_cell(g, plain);
        json_object_put(string);
        return error;
    }
    if (!l->exponent.size || plain_figure(text).kind != FIGURE_NUMBER) return add_cell(g, text);
    char scaled[2 * sizeof(shown_text)];
    snprintf(scaled, sizeof scaled, "%s%s", SHOWN(text), SHOWN(l->exponent));
    return add_cell(g, span_of(scaled));
}

/* Pairs of numbers could be arcs only if all could be cities, of which a tour has one an arc. */
static bool are_points(const lists *l)
{
    bool beyond_arcs = false;
    for (size_t i = 0; i < l->count; i++) {
        const figure f = plain_figure(l->values[i].text);
        if (f.kind != FIGURE_NUMBER) return false;
        beyond_arcs |= decimal_to_double(f.value) > (double)l->count / 2 ||
                       (i % 2 && span_equal(l->values[i].text, l->values[i - 1].text));
    }
    return beyond_arcs;
}

static boucle_error write_headers(const lists *l, size_t width, grid *g)
{
    size_t count = 0;
    scanner s = l->headers;
    if (!s.rest.size) return BOUCLE_OK;
    for (next_token(&s); next_token(&s).kind == TOKEN_STRING; next_token(&s)) count++;
    if (count != width) return BOUCLE_OK;
    l->reader->settings.header = YES;
    s = l->headers;
    boucle_error error = BOUCLE_OK;
    while (!error && count--) {
        next_token(&s);
        error = write_value(l, &(value){.text = next_token(&s).text}, g);
    }
    return error ? error : end_cells(g, s.line, l->reader->log);
}

static boucle_error write_rows(const lists *l, bool transposed, grid *g)
{
    const size_t rows = l->values[l->count - 1].row + (size_t)1, width = l->count / rows;
    bool even = width * rows == l->count, zeros = true;
    for (size_t i = 0; even && i < l->count; i++) even = l->values[i].row == i / width;
    if (transposed && !even)
        return REFUSE(l->reader, l->values[0].line, "the columns differ in length");
    for (size_t i = 0; even && width == rows && i < rows; i++)
        zeros &= !any_figure(l->values[i * width + i].text).value.digits;
    if (even && width == rows && zeros && l->reader->format == FORMAT_OPEN &&
        !l->reader->settings.columns && any_figure(l->values[0].text).kind != FIGURE_TEXT)
        l->reader->format = FORMAT_MATRIX;
    take_hint(l->reader, l->name);
    if (even && width == 2 && !transposed && are_points(l)) take_hint(l->reader, span_of("points"));
    boucle_error error = write_headers(l, transposed ? rows : width, g);
    for (size_t i = 0; !error && i < l->count; i++) {
        const value *v = &l->values[transposed ? i % rows * width + i / rows : i];
        const bool ends =
            transposed ? i % rows == rows - 1 : i + 1 == l->count || v[1].row != v->row;
        error = write_value(l, v, g);
        if (!error && ends) error = end_cells(g, v->line, l->reader->log);
        if (!error) error = spend(l->reader, 5);
    }
    return error;
}

boucle_error unpack_lists(boucle_reader *r, literal found, grid *g)
{
    scanner s = found.start;
    lists l = {.reader = r, .name = found.name};
    boucle_error error = gather(&l, &s);
    l.by_column &= !l.by_row;
    if (!error && l.values[l.count - 1].row == 0) error = fold(&l);
    l.turned ^=
        span_starts(s.rest, "'") || span_starts(s.rest, ".'") || span_is(peek_token(s).text, ".T");
    if (!error) error = write_rows(&l, l.by_column != l.turned, g);

    free(l.values);
    return error;
}

/* Keeps the order within each row. */
static boucle_error sort_by_row(lists *l)
{
    size_t rows = 0;
    for (size_t i = 0; i < l->count; i++)
        if (l->values[i].row >= rows) rows = l->values[i].row + (size_t)1;
    size_t *next = alloc_zeroed(rows + 1, sizeof *next);
    value *given = next ? copy_array(l->values, l->count, sizeof *given) : NULL;
    const boucle_error error = given ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    if (given) {
        for (size_t i = 0; i < l->count; i++) next[given[i].row + 1]++;
        for (size_t row = 0; row < rows; row++) next[row + 1] += next[row];
        for (size_t i = 0; i < l->count; i++) l->values[next[given[i].row]++] = given[i];
    }
    free(next);
    free(given);
    return error;
}

/* R prints the names of columns, if they have any, on a line above the row "[1,]". */
static bool names_columns(scanner s)
{
    if (next_token(&s).kind != TOKEN_WORD) return false;
    while (peek_token(s).kind == TOKEN_WORD && !peek_token(s).starts_line) next_token(&s);
    const token bracket = next_token(&s);
    return bracket.starts_line && span_is(bracket.text, "[") && span_starts(s.rest, "1,]");
}

/* Moves past R's prompt or MATLAB's "D =", and says whether a printed matrix follows. */
static bool find_print(scanner *s)
{
    scanner at = *s;
    if (span_is(next_token(&at).text, ">")) {
        while (peek_token(at).kind && !peek_token(at).starts_line) next_token(&at);
        *s = at;
    }
    if (names_columns(*s)) return true;
    at = *s;
    const token first = next_token(&at), second = next_token(&at), third = peek_token(at);
    if (first.kind == TOKEN_OPEN) return second.kind == TOKEN_COMMA && span_is(third.text, "1");
    *s = at;
    return second.kind == TOKEN_EQUALS && third.starts_line &&
           (span_is(third.text, "columns") || plain_figure(third.text).kind != FIGURE_TEXT);
}

bool looks_printed(scanner s)
{
    return find_print(&s);
}

boucle_error unpack_printed(boucle_reader *r, scanner s, grid *g)
{
    lists l = {.reader = r, .name = {"", 0}};
    boucle_error error = BOUCLE_OK;
    bool in_heading = true, has_row = false;
    find_print(&s);
    const bool named = names_columns(s);
    if (named) in_heading = false;
    /* A wide matrix comes in blocks of columns, each under its own heading. */
    for (token t; !error && (t = next_token(&s)).kind;) {
        if (named) {
            if (t.starts_line && span_is(t.text, ">")) break;
            if (t.starts_line) l.row = t.kind == TOKEN_OPEN ? l.row + 1 : 0;
        } else if (t.starts_line || t.kind == TOKEN_OPEN) {
            in_heading = span_among(t.text, "column columns >> >") ||
                         (t.kind == TOKEN_OPEN && peek_token(s).kind == TOKEN_COMMA);
            l.row = in_heading || !has_row ? 0 : l.row + 1;
            has_row = !in_heading;
        }
        if (in_heading) continue;
        if (t.kind == TOKEN_OPEN) {
            for (int i = 0; i < 3; i++) next_token(&s); /* [1,] */
        } else if (!l.count && span_starts(t.text, "1.0e") && span_is(peek_token(s).text, "*")) {
            l.exponent = span_from(t.text, strlen("1.0"));
            has_row = false;
            next_token(&s);
        } else {
            error = add_value(&l, t);
        }
    }
    if (!error && !l.count) error = REFUSE(r, 1, "the matrix has no rows");
    if (!error) error = sort_by_row(&l);
    if (!error) error = write_rows(&l, false, g);
    free(l.values);
    return error;
}
