#include "read/unpack/json/tokens.h"

#include "read/figure.h"
#include "read/source.h"
#include "read/unpack/rows.h"

enum { MOST_OPENING_TOKENS = 2 * DEEPEST_NESTING, MOST_LEADING_TOKENS = 100000 };

static bool starts(span s, const char *two)
{
    return s.size >= 2 && s.text[0] == two[0] && s.text[1] == two[1];
}

static void advance(scanner *s, size_t size)
{
    for (size_t i = 0; i < size; i++)
        s->line += s->rest.text[i] == '\n' ||
                   (s->rest.text[i] == '\r' && !starts(span_from(s->rest, i), "\r\n"));
    s->rest = span_from(s->rest, size);
}

static size_t line_size(span s)
{
    size_t size = 0;
    while (size < s.size && s.text[size] != '\n' && s.text[size] != '\r') size++;
    return size;
}

static size_t comment_size(span s, const char *end)
{
    size_t size = strlen(end);
    while (size < s.size && !span_starts(span_from(s, size), end)) size++;
    return size < s.size ? size + strlen(end) : size;
}

/* Says whether a line ended. MATLAB's dots at its end carry it on. */
static bool skip_blanks(scanner *s)
{
    bool ended = false, carried = false;
    while (s->rest.size) {
        const span rest = s->rest;
        const char c = rest.text[0];
        size_t size = 0;
        if (c == '\n' || c == '\r' || c == '\x1e') { /* the last parts GeoJSON's sequences */
            ended = true;
            size = 1;
        } else if (c == '#' || c == '%' || starts(rest, "//") || starts(rest, "``")) {
            size = line_size(rest);
        } else if (starts(rest, "/*")) {
            size = comment_size(rest, "*/");
        } else if (c == '"' && span_starts(rest, "\"\"\"")) {
            size = comment_size(rest, "\"\"\"");
        } else if (c == '.' && span_starts(rest, "...") && !ended) {
            for (size = 3; size < rest.size && rest.text[size] == ' ';) size++;
            if (size < rest.size && !strchr("\r\n%", rest.text[size])) break;
            carried = true;
        } else if (!(size = space_size(rest))) {
            break;
        }
        advance(s, size);
    }
    return ended && !carried;
}

static token_kind kind_of(char c)
{
    switch (c) {
    case '[':
    case '{':
    case '(':
        return TOKEN_OPEN;
    case ']':
    case '}':
    case ')':
        return TOKEN_CLOSE;
    case ',':
        return TOKEN_COMMA;
    case ';':
        return TOKEN_SEMICOLON;
    case ':':
        return TOKEN_COLON;
    case '=':
        return TOKEN_EQUALS;
    case '"':
    case '\'':
        return TOKEN_STRING;
    default:
        return TOKEN_WORD;
    }
}

static bool ends_word(span rest)
{
    const char c = rest.text[0];
    if (is_digit(c)) return false;
    return kind_of(c) != TOKEN_WORD || c == '#' || c == '%' || space_size(rest) || c == '\n' ||
           c == '\r' || starts(rest, "<-") || starts(rest, "//") || starts(rest, "/*");
}

static token bare_token(scanner *s)
{
    token t = {.starts_line = skip_blanks(s)};
    const span rest = s->rest;
    t.line = s->line;
    t.text = (span){rest.text, 0};
    if (!rest.size) return t;
    t.kind = kind_of(rest.text[0]);
    size_t size = 1;
    if (starts(rest, "<-")) {
        t.kind = TOKEN_EQUALS;
        size = 2;
    } else if (t.kind == TOKEN_WORD) {
        while (size < rest.size && !ends_word(span_from(rest, size))) size++;
    } else if (t.kind == TOKEN_STRING) {
        while (size < rest.size && rest.text[size] != rest.text[0] && rest.text[size] != '\n')
            size += 1 + (rest.text[size] == '\\' && size + 1 < rest.size);
        if (size < rest.size && rest.text[size] == rest.text[0])
            size++;
        else
            t.kind = TOKEN_WORD; /* it is never closed */
    }
    t.text.size = size;
    advance(s, size);
    return t;
}

span unquoted(span string)
{
    return (span){string.text + 1, string.size - 2};
}

token next_token(scanner *s)
{
    token t = bare_token(s);
    if (t.kind != TOKEN_WORD || !span_starts(s->rest, "(") ||
        !span_among(t.text, "float int decimal np.float64 np.float32 np.int64 np.int32 np.str_"))
        return t;
    scanner after = *s;
    bare_token(&after);
    const token inner = bare_token(&after);
    if (inner.kind < TOKEN_WORD || (inner.kind == TOKEN_STRING && inner.text.size == 2) ||
        bare_token(&after).kind != TOKEN_CLOSE)
        return t;
    *s = after;
    t.text = inner.kind == TOKEN_STRING ? unquoted(inner.text) : inner.text;
    return t;
}

span plain_word(span word)
{
    if (!word.size || is_digit(word.text[word.size - 1])) return word;
    const span stem = {word.text, word.size - 1};
    if (strchr(".fFL", word.text[stem.size]) && plain_figure(stem).kind == FIGURE_NUMBER)
        return plain_word(stem);
    if (span_among(word, "np.inf numpy.inf math.inf torch.inf infinity int_max dbl_max flt_max "
                         "sys.maxsize integer.max_value int.maxvalue double.positive_infinity"))
        return span_of("inf");
    return span_among(word, "np.nan numpy.nan math.nan none null nil") ? span_of("null") : word;
}

static bool is_value(token t)
{
    return t.kind == TOKEN_WORD && plain_figure(plain_word(t.text)).kind == FIGURE_NUMBER;
}

bool skip_allocation(token t, scanner *s)
{
    if (!span_is(t.text, "new")) return false;
    scanner at = *s;
    for (int count = 0; count < MOST_OPENING_TOKENS; count++, next_token(&at)) {
        if (!span_is(peek_token(at).text, "{")) continue;
        *s = at;
        return true;
    }
    return false;
}

static bool number_follows_list(scanner at)
{
    for (int count = 0; count < MOST_OPENING_TOKENS; count++) {
        if (next_token(&at).kind != TOKEN_CLOSE) continue;
        if (peek_token(at).kind == TOKEN_COMMA) next_token(&at);
        if (peek_token(at).kind != TOKEN_OPEN) return is_value(peek_token(at));
    }
    return false;
}

/* A table's first cell may be "[km]", "[1] Pau" or "(1, 2)", and none of these is a literal. */
static bool opens_literal(scanner at, bool assigned)
{
    int depth = 0;
    char bracket = 0;
    bool called = false;
    for (int count = 0; count < MOST_OPENING_TOKENS; count++) {
        const token t = next_token(&at), after = peek_token(at);
        if (t.kind == TOKEN_OPEN) {
            depth++;
            bracket = t.text.text[0];
        } else if (t.kind < TOKEN_WORD) {
            return false;
        } else if (bracket == '{' && after.kind == TOKEN_COLON) {
            return true;
        } else if (assigned && skip_allocation(t, &at)) {
            continue;
        } else if (t.kind == TOKEN_WORD && !is_value(t) && after.kind == TOKEN_OPEN) {
            if (!is_call(t, at)) return false;
            called = true;
        } else if (depth && after.kind == TOKEN_EQUALS && called) {
            next_token(&at); /* matrix(data = */
        } else {
            const bool is_row = depth == 1 && (bracket != '(' || assigned) &&
                                after.kind != TOKEN_CLOSE && t.kind == TOKEN_WORD &&
                                (is_value(t) || any_figure(plain_word(t.text)).kind != FIGURE_TEXT);
            return depth > 1 || (is_row && (assigned || !number_follows_list(at)));
        }
    }
    return depth > DEEPEST_NESTING;
}

/* C++ needs no equals sign before {{. */
static bool is_initializer(scanner at)
{
    const token first = next_token(&at);
    return span_is(first.text, "{") && span_is(peek_token(at).text, "{");
}

/* Moves to the next literal. Unless the text is known to be code, a table's cells end the search.
 */
static bool find_literal(scanner *s, bool is_code, span *name)
{
    int depth = 0;
    bool in_import = false, in_prompt = false;
    token last = {.kind = TOKEN_END};
    for (int count = 0; count < MOST_LEADING_TOKENS; count++) {
        scanner after = *s;
        const token t = next_token(&after);
        const bool assigned =
            last.kind == TOKEN_EQUALS || (last.kind == TOKEN_WORD && is_initializer(*s));
        if ((!count || assigned || (t.starts_line && in_prompt)) && opens_literal(*s, assigned))
            return true;
        if (!count || t.starts_line) {
            in_import = span_among(t.text, "import from");
            in_prompt = span_among(t.text, ">>> out");
        }
        depth += (t.kind == TOKEN_OPEN) - (t.kind == TOKEN_CLOSE);
        const bool is_cell = t.kind == TOKEN_COMMA ? !in_import : is_value(t) && !assigned;
        if (!t.kind || (!is_code && !depth && is_cell)) break;
        if (t.kind >= TOKEN_WORD && !is_value(t)) *name = t.text;
        last = t;
        *s = after;
    }
    return false;
}

bool holds_literal(scanner s)
{
    span name;
    return find_literal(&s, false, &name);
}

/* Moves past the literal, and past those that follow it at once, as rows do. */
static boucle_error measure(boucle_reader *r, scanner *s, literal *l)
{
    boucle_error error = BOUCLE_OK;
    scanner first_bracket = *s;
    int64_t depth = 0;
    for (bool opened = false; !error; l->size++) {
        if (!opened) first_bracket = *s;
        const token t = next_token(s);
        opened |= t.kind == TOKEN_OPEN;
        depth += (t.kind == TOKEN_OPEN) - (t.kind == TOKEN_CLOSE);
        l->is_keyed |= t.kind == TOKEN_COLON;
        if (!opened && skip_allocation(t, s)) l->start = *s;
        if (!t.kind || (t.kind == TOKEN_CLOSE && depth <= 0 && !more_rows_follow(s))) break;
        error = spend(r, 10);
    }
    if (l->is_keyed) l->start = first_bracket;
    return error;
}

bool more_rows_follow(scanner *s)
{
    scanner at = *s;
    if (peek_token(at).kind == TOKEN_COMMA) next_token(&at);
    if (peek_token(at).kind != TOKEN_OPEN) return false;
    *s = at;
    return true;
}

boucle_error choose_literal(boucle_reader *r, scanner s, literal *chosen)
{
    *chosen = (literal){.start = s, .name = {"", 0}, .is_keyed = true};
    size_t count = 0;
    for (span name = {"", 0}; find_literal(&s, true, &name); count++) {
        literal next = {.start = s, .name = name};
        const boucle_error error = measure(r, &s, &next);
        if (error) return error;
        if (next.size > chosen->size) *chosen = next;
    }
    if (count < 2) return BOUCLE_OK;
    return log_note(r->log, "of %zu lists, only the longest was read, which is in line %lld", count,
                    (long long)peek_token(chosen->start).line);
}

void take_hint(boucle_reader *r, span name)
{
    if (r->format != FORMAT_OPEN || r->settings.columns) return;
    if (name.size > 1 && strchr("'\"", name.text[0])) name = unquoted(name);
    if (span_starts(name, "coord") || span_starts(name, "node_coord") ||
        span_among(name, "points pts xy cities locations positions pos places nodes"))
        r->format = FORMAT_POINTS;
    if (span_among(name, "edges arcs links edge_list")) r->format = FORMAT_ARCS;
}

boucle_error scan_input(boucle_reader *r, scanner *s)
{
    s->line = 1;
    boucle_error error = read_rest(r, &s->rest);
    if (error || is_utf8(s->rest)) return error;
    error = decode_legacy(r, &s->rest);
    return error ? error : log_note(r->log, "the text is not UTF-8, and was read as Windows-1252");
}
