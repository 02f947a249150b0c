#include "read/detect/count_line.h"

#include "base/numbers.h"
#include "read/figure.h"
#include "read/lines.h"

/* While the input may still be a contest's, and once it cannot. */
enum { MOST_BYTES_IN_DOUBT = 4 << 20, MOST_BYTES = 256 << 20, FEWEST_CITIES = 3 };

typedef struct row {
    int64_t width;
    int64_t ends[2]; /* its first two cells; -1 for one that is not digits alone */
    bool integers, has_number;
} row;

typedef struct counted {
    int64_t n, m;     /* of the count line; m is -1 without a second number */
    int64_t rows;     /* a header aside */
    int64_t unlike;   /* rows that are not all integers */
    int64_t named;    /* rows whose first two cells are not both digits alone */
    int64_t low, top; /* of the others' first two cells */
    row first;
    bool apart; /* m had a line of its own, as no contest's has */
    bool headed, even, rising, falling, counts_up;
} counted;

static row parse_row(span line)
{
    row found = {.ends = {-1, -1}, .integers = true};
    for (size_t start = 0, end = 0; start < line.size; start = ++end) {
        while (end < line.size && !strchr(" \t,;", line.text[end])) end++;
        if (end == start) continue;
        const span text = {line.text + start, end - start};
        int64_t value;
        if (found.width < 2 && parse_digits(text, &value)) found.ends[found.width] = value;
        for (size_t i = text.text[0] == '-' || text.text[0] == '+'; i < text.size; i++)
            found.integers &= is_digit(text.text[i]);
        found.has_number = found.has_number || plain_figure(text).kind == FIGURE_NUMBER;
        found.width++;
    }
    return found;
}

static counted start_counting(int64_t n, int64_t m, bool apart)
{
    return (counted){.n = n,
                     .m = m,
                     .apart = apart,
                     .low = INT64_MAX,
                     .even = true,
                     .rising = true,
                     .falling = true,
                     .counts_up = true};
}

static void add_row(counted *c, row next)
{
    if (c->m < 0 && c->rows == 1 && c->first.width == 1 && next.width == 3 && !c->headed)
        *c = start_counting(c->n, c->first.ends[0], true);
    if (!c->rows && !c->headed && !next.has_number) {
        c->headed = true;
        return;
    }
    if (!c->rows) c->first = next;
    /* A name may be several words. */
    c->even &= next.width == c->first.width ||
               (c->named == c->rows && next.ends[0] < 0 && next.width >= 3) ||
               (c->named == c->rows && c->headed);
    c->rising &= next.width == c->rows + 1;
    c->falling &= next.width == c->first.width - c->rows;
    c->counts_up &= next.ends[0] >= 0 && next.ends[0] == c->first.ends[0] + c->rows;
    c->unlike += !next.integers;
    c->rows++;
    if (next.ends[0] < 0 || next.ends[1] < 0) {
        c->named++;
        return;
    }
    c->low = min64(c->low, min64(next.ends[0], next.ends[1]));
    c->top = max64(c->top, max64(next.ends[0], next.ends[1]));
}

static bool may_be_contest(const counted *c)
{
    if (c->headed || c->unlike || c->apart) return false;
    if (!c->rows) return true;
    if (c->m >= 0) return c->even && c->first.width == 3 && c->top < c->n;
    return c->first.width == 2 && c->first.ends[0] > 0 && (c->rows == 1 || !c->even);
}

/* "N 2" counts the rows and columns of points. */
static bool may_count_columns(const counted *c)
{
    return c->m == 2 && c->first.width == 2 && c->even && c->rows <= c->n;
}

/* Nothing further could make a table of it, or the contest's reader would answer by now. */
static bool is_settled(const counted *c)
{
    if (!c->rows) return false;
    if (!c->even && !c->rising && !c->falling) return true;
    if (c->m >= 0 && c->rows > c->m) return !may_count_columns(c);
    if (!may_be_contest(c)) return false;
    return c->m >= 0 ? c->low == 0 || c->rows == c->m : c->rows > 1 || c->first.ends[1] == 0;
}

/* Do the first two cells number N cities, from 0 or from 1? */
static bool has_numbered_ends(const counted *c)
{
    return !c->named && c->low <= 1 && c->top == c->low + c->n - 1;
}

/* Gives FORMAT_CONTEST unless the rows bear the counts out. */
static format_kind judge(const counted *c, bool *counts_cities)
{
    const int64_t width = c->first.width;
    *counts_cities = true;
    if (may_be_contest(c) || c->rows < 2) return FORMAT_CONTEST;
    if (may_count_columns(c) && c->rows == c->n) {
        *counts_cities = false;
        return FORMAT_POINTS;
    }
    if (c->m >= 0) {
        /* One odd row among a contest's is a slip. */
        const bool fits =
            c->named ? c->named > 1
                     : has_numbered_ends(c) && (c->low || c->apart || width != 3 || c->unlike > 1);
        const bool enough = width > 2 || c->m >= c->n;
        return c->even && c->rows == c->m && fits && enough ? FORMAT_ARCS : FORMAT_CONTEST;
    }
    if (!c->even) {
        const bool triangle = c->rising || (c->falling && width == c->rows && width > 2);
        return triangle && (c->rows == c->n || c->rows == c->n - 1) ? FORMAT_MATRIX
                                                                    : FORMAT_CONTEST;
    }
    if (c->rows == c->n) {
        *counts_cities = false;
        /* N edges that have a tour join no more than N cities. */
        const bool points =
            !c->headed && c->top > c->n + 1 && (width == 2 || (width == 3 && c->counts_up));
        return points ? FORMAT_POINTS : FORMAT_OPEN;
    }
    const bool edges =
        width == 3 && c->rows > c->n && (c->named == c->rows || has_numbered_ends(c));
    return edges ? FORMAT_ARCS : FORMAT_CONTEST;
}

/* Sets `whole` if it has seen all of the input. */
static boucle_error survey(boucle_reader *r, counted *c, bool *whole)
{
    for (size_t offset = 0; offset < (may_be_contest(c) ? MOST_BYTES_IN_DOUBT : MOST_BYTES);) {
        span line;
        boucle_error error = peek_line(r, &offset, &line);
        if (!error) error = spend(r, 20 + (int64_t)line.size);
        *whole = !error && !line.text;
        if (error || *whole) return error;
        if (!trim(line).size || (c->n && span_is(trim(line), "EOF"))) continue;
        const row next = parse_row(line);
        if (c->n) {
            add_row(c, next);
            if (is_settled(c)) break;
            continue;
        }
        c->n = next.ends[0];
        c->m = next.ends[1];
        if (c->n < FEWEST_CITIES || next.width > 2 || (next.width == 2 && c->m < 2)) break;
    }
    return BOUCLE_OK;
}

boucle_error take_count_line(boucle_reader *r, format_kind *format)
{
    counted c = start_counting(0, -1, false);
    bool whole = false, counts_cities;
    boucle_error error = survey(r, &c, &whole);
    if (error || !whole) return error;
    const format_kind found = judge(&c, &counts_cities);
    if (found == FORMAT_CONTEST) return BOUCLE_OK;
    /* With --read arcs, only a line that would pass for an edge is in the way. */
    if (*format == FORMAT_ARCS && (c.m < 0 || c.first.width != 2)) return BOUCLE_OK;
    *format = found;
    for (int i = 0; i <= c.apart; i++)
        for (span line = {"", 0}; !error && line.text && !trim(line).size;)
            error = read_line(r, &line);
    r->counted_cities = counts_cities ? c.n : 0;
    if (error) return error;
    if (c.apart)
        return log_note(r->log, "the first two lines were taken to count the cities and the arcs");
    return log_note(r->log, "line %lld was taken to count the %s", (long long)r->line,
                    !counts_cities ? "rows of a table"
                    : c.m >= 0     ? "cities and the arcs of a table"
                                   : "cities of a table");
}

boucle_error check_counted_cities(boucle_reader *r, const boucle_network *net)
{
    if (!r->counted_cities || r->counted_cities == net->arcs.city_count) return BOUCLE_OK;
    return REFUSE(r, 1, "the first line announces %lld cities, but the rows have %d",
                  (long long)r->counted_cities, net->arcs.city_count);
}
