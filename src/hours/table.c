/* A table of hours: which columns hold what, and what each row says. */
#include "base/numbers.h"
#include "hours/given.h"
#include "network/find_city.h"
#include "read/figure.h"
#include "read/lines.h"
#include "read/table/dialect.h"
#include "read/table/records.h"
#include "read/unpack/containers.h"

enum { MOST_COLUMNS = 256, SAMPLE_ROWS = 200 };

typedef enum column_use { UNUSED, OPENS, CLOSES, WINDOWS, STAYS } column_use;

typedef struct hours_column {
    word_set words;
    column_use use;
    bool is_break;
    int unit; /* in seconds, or 0 */
} hours_column;

typedef struct hours_table {
    boucle_reader *r;
    const boucle_network *net;
    grid g;
    size_t header, begin; /* the header may be NO_ROW */
    hours_column columns[MOST_COLUMNS];
    int32_t width;
    int32_t names; /* NO_COLUMN if the rows are the cities in order */
    given_hours *all;
} hours_table;

enum { OF_HOURS = WORD_OPENS | WORD_CLOSES | WORD_HOURS | WORD_STAY | WORD_BREAK };

/* In a row, "9-12; 14-18" or "9:00 - 12:00" suggest other separators than the header has. */
static boucle_error take_separator_of_header(boucle_reader *r)
{
    span sample, line;
    word_set words = 0;
    boucle_error error = peek_sample(r, &sample);
    if (error || r->settings.separator || !take_line(&sample, &line)) return error;
    if (is_utf8(line)) error = header_words(line, &words);
    int kinds = 0;
    char found = 0;
    for (const char *c = "\t;,"; *c; c++)
        if (memchr(line.text, *c, line.size) && !kinds++) found = *c;
    if (kinds == 1 && words & OF_HOURS && words & (WORD_NAME | WORD_ID))
        r->settings.separator = found;
    return error;
}

static bool is_time(span text)
{
    given_window windows[MOST_WINDOWS_IN_CELL];
    int count;
    return (parse_moment(text, &windows[0].opens) && windows[0].opens.is_given) ||
           (parse_windows(text, windows, &count) && count);
}

/* The first row with two cells or more, a word about time, and no time. */
static boucle_error find_header(hours_table *t)
{
    t->header = NO_ROW;
    for (size_t row = 0; row < t->g.row_count && row < MOST_TITLE_ROWS; row++) {
        word_set all = 0, words;
        for (int32_t i = 0; i < t->width; i++) {
            if (is_time(cell(&t->g, row, i))) return BOUCLE_OK;
            if (header_words(cell(&t->g, row, i), &words)) return BOUCLE_NO_MEMORY;
            all |= words;
        }
        int32_t city;
        if (look_up_city(t->net, cell(&t->g, row, 0), &city)) return BOUCLE_NO_MEMORY;
        const bool is_title = row_width(&t->g, row) < min32(2, t->width);
        if (is_title || (city != NO_CITY && !(all & OF_HOURS))) continue;
        if (t->header != NO_ROW && !(all & OF_HOURS)) continue;
        t->header = row;
        t->begin = row + 1;
        if (all & OF_HOURS) break;
    }
    return BOUCLE_OK;
}

typedef struct column_content {
    int filled, moments, clocks, windows, clock_windows;
} column_content;

static column_content content_of(const hours_table *t, int32_t index)
{
    column_content c = {0};
    for (size_t row = t->begin; row < t->g.row_count && c.filled < SAMPLE_ROWS; row++) {
        const span text = cell(&t->g, row, index);
        given_time time;
        const bool is_moment = parse_moment(text, &time);
        if (is_moment && !time.is_given) continue;
        c.filled++;
        c.moments += is_moment;
        c.clocks += is_moment && time.is_clock;
        given_window windows[MOST_WINDOWS_IN_CELL];
        int count;
        if (is_moment || !parse_windows(text, windows, &count) || !count) continue;
        c.windows++;
        c.clock_windows += windows[0].opens.is_clock || windows[0].closes.is_clock;
    }
    return c;
}

/* A header that plainly speaks of hours has its column read, so that no fault in it goes unseen. */
static column_use use_by_header(span header, word_set words, column_content c)
{
    const bool says_so = words & OF_HOURS && !span_among(header, "service visit");
    if (words & (WORD_PLACE | WORD_DISTANCE | WORD_TRAVEL) ||
        (!says_so && !c.moments && !c.windows))
        return UNUSED;
    if (words & (WORD_ID | WORD_NAME | WORD_ASIDE) && !c.clocks && !c.windows && !says_so)
        return UNUSED;
    /* A stay of "10-15" is no window. */
    if (says_so && (words & OF_HOURS) == WORD_STAY && c.windows > c.moments && !c.clock_windows)
        return STAYS;
    if (c.windows > c.moments) return says_so || words & WORD_TIME ? WINDOWS : UNUSED;
    if (span_starts(header, "earliest")) return OPENS; /* though an arrival is an end */
    if (words & (WORD_CLOSES | WORD_TO) && (words & WORD_CLOSES || !(words & WORD_FROM)))
        return CLOSES;
    if (words & (WORD_OPENS | WORD_FROM)) return OPENS;
    if (words & WORD_STAY && !(words & WORD_BREAK)) return STAYS;
    if (says_so) return WINDOWS;
    return !(words & WORD_TIME) ? UNUSED : c.clocks ? WINDOWS : STAYS;
}

/* Without a header: the name, the two ends or the windows, and the stay. */
static boucle_error use_by_position(hours_table *t)
{
    const bool in_one = content_of(t, 1).windows;
    if (t->width < 3 - in_one || t->width > 4 - in_one)
        return REFUSE(t->r, row_line(&t->g, 0),
                      "the table needs a header, such as name,opens,closes,stay");
    t->columns[1].use = in_one ? WINDOWS : OPENS;
    t->columns[2].use = in_one ? STAYS : CLOSES;
    t->columns[3].use = STAYS;
    return BOUCLE_OK;
}

static boucle_error find_uses(hours_table *t)
{
    if (t->header == NO_ROW) return use_by_position(t);
    int32_t stays = NO_COLUMN, used = 0;
    for (int32_t i = 0; i < t->width; i++) {
        hours_column *c = &t->columns[i];
        const span header = cell(&t->g, t->header, i);
        length_unit unit;
        if (header_words(header, &c->words) || header_unit(header, &unit) || spend(t->r, 10000))
            return t->r->run.over ? BOUCLE_CANCELLED : BOUCLE_NO_MEMORY;
        c->use = use_by_header(header, c->words, content_of(t, i));
        c->is_break = c->words & WORD_BREAK;
        c->unit = unit.seconds;
        used += c->use != UNUSED;
        if (c->use != STAYS) continue;
        /* "service" counts for more than "minutes". */
        const bool is_named = c->words & WORD_STAY;
        if (stays != NO_COLUMN && is_named == !!(t->columns[stays].words & WORD_STAY))
            return REFUSE(t->r, row_line(&t->g, t->header),
                          "both \"%s\" and \"%s\" could be the stay; rename one of them",
                          SHOWN(cell(&t->g, t->header, stays)), SHOWN(header));
        if (stays != NO_COLUMN) t->columns[is_named ? stays : i].use = UNUSED;
        if (stays == NO_COLUMN || is_named) stays = i;
    }
    if (used) return BOUCLE_OK;
    return REFUSE(t->r, row_line(&t->g, t->header),
                  "no column holds hours; head them opens, closes and stay, or hours for cells "
                  "such as 9:00-12:00");
}

/* The column that names most cities. Any number may pass for a city's, so those need a header. */
static boucle_error find_names(hours_table *t)
{
    int best = 0;
    t->names = t->header == NO_ROW ? 0 : NO_COLUMN;
    for (int32_t i = 0; t->header != NO_ROW && i < t->width; i++) {
        const word_set words = t->columns[i].words;
        if (t->columns[i].use || words & WORD_PLACE) continue;
        const bool is_headed = words & (WORD_NAME | WORD_ID);
        int score = is_headed;
        for (size_t row = t->begin; row < t->g.row_count && row < t->begin + SAMPLE_ROWS; row++) {
            int32_t city;
            if (look_up_city(t->net, cell(&t->g, row, i), &city)) return BOUCLE_NO_MEMORY;
            score += 2 * (city != NO_CITY && (t->net->names || is_headed || !i));
        }
        if (score <= best) continue;
        best = score;
        t->names = i;
    }
    if (t->names != NO_COLUMN ||
        (!t->net->names && t->g.row_count - t->begin == (size_t)t->net->arcs.city_count))
        return BOUCLE_OK;
    return REFUSE(t->r, row_line(&t->g, t->header),
                  "no column names the cities as the network does; add one, headed name");
}

/* Leaves out a row of units, and refuses a table that is about something else. */
static boucle_error check_rows(hours_table *t)
{
    if (t->header == NO_ROW) return BOUCLE_OK;
    const int64_t line = row_line(&t->g, t->header);
    if (t->begin == t->g.row_count)
        return REFUSE(t->r, line, "the table has a header, but no rows");
    if (t->names == NO_COLUMN) return BOUCLE_OK;
    const word_set words = t->columns[t->names].words;
    bool has_times = false;
    for (int32_t i = 0; i < t->width; i++) {
        const hours_column *c = &t->columns[i];
        has_times |= c->use && is_time(cell(&t->g, t->begin, i));
        if (!c->use && ((names_end(words, WORD_FROM) && names_end(c->words, WORD_TO)) ||
                        (names_end(words, WORD_TO) && names_end(c->words, WORD_FROM))))
            return REFUSE(t->r, line,
                          "this is a table of arcs, but --hours takes a row for each city; "
                          "travel times go with --times");
    }
    const span name = cell(&t->g, t->begin, t->names);
    int32_t city;
    if (look_up_city(t->net, name, &city)) return BOUCLE_NO_MEMORY;
    if (has_times || city != NO_CITY ||
        (name.size && !strchr("([", name.text[0]) && !span_among(name, "- text unit units")))
        return BOUCLE_OK;
    for (int32_t i = 0; i < t->width; i++) {
        length_unit unit;
        if (header_unit(cell(&t->g, t->begin, i), &unit)) return BOUCLE_NO_MEMORY;
        if (unit.seconds) t->columns[i].unit = unit.seconds;
    }
    t->begin++;
    return BOUCLE_OK;
}

static boucle_error refuse_time(const hours_table *t, size_t row, int32_t index)
{
    static const char advice[][64] = {[OPENS] = "a time; write it as 8:00, 8h30 or 2 pm",
                                      [CLOSES] = "a time; write it as 17:00, 17h30 or 5 pm",
                                      [WINDOWS] = "hours; write them as 9:00-12:00 14:00-18:00",
                                      [STAYS] = "a stay; write it as 15 min, 0:15 or 1h30"};
    const span text = cell(&t->g, row, index);
    if (span_among(text, "closed fermé ferme geschlossen cerrado fechado chiuso gesloten"))
        return REFUSE(t->r, row_line(&t->g, row),
                      "a city that is \"%s\" cannot be visited; leave it out with --skip",
                      SHOWN(text));
    return REFUSE(t->r, row_line(&t->g, row), "\"%s\" in column %d cannot be read as %s",
                  SHOWN(text), index + 1, advice[t->columns[index].use]);
}

static boucle_error add_given(const hours_table *t, hours_entry e)
{
    return e.given.opens.is_given || e.given.closes.is_given ? add_entry(t->all, e) : BOUCLE_OK;
}

static boucle_error read_windows(const hours_table *t, size_t row, int32_t index, hours_entry e)
{
    const span text = cell(&t->g, row, index);
    given_window windows[MOST_WINDOWS_IN_CELL];
    int count = 1;
    if (t->columns[index].use != WINDOWS || !parse_moment(text, &windows[0].opens) ||
        span_is(text, "24h")) {
        if (!parse_windows(text, windows, &count)) return refuse_time(t, row, index);
    } else if (e.kind == ENTRY_BREAK && windows[0].opens.is_given) {
        return refuse_time(t, row, index);
    } else {
        windows[0].closes = windows[0].opens; /* an appointment */
    }
    boucle_error error = BOUCLE_OK;
    for (int i = 0; !error && i < count; i++) {
        e.given = windows[i];
        error = add_given(t, e);
    }
    return error;
}

/* The first column of openings goes with the first of closings, and so on. */
static boucle_error read_ends(const hours_table *t, size_t row, hours_entry blank)
{
    int32_t at[2] = {0, 0};
    for (;; at[0]++, at[1]++) {
        hours_entry e = blank;
        boucle_error error = BOUCLE_OK;
        for (int end = 0; end < 2 && !error; end++) {
            while (at[end] < t->width &&
                   (t->columns[at[end]].use != (end ? CLOSES : OPENS) ||
                    t->columns[at[end]].is_break != (blank.kind == ENTRY_BREAK)))
                at[end]++;
            if (at[end] >= t->width) continue;
            given_time *time = end ? &e.given.closes : &e.given.opens;
            e.column_units[end] = t->columns[at[end]].unit;
            if (parse_moment(cell(&t->g, row, at[end]), time)) continue;
            *time = (given_time){0};
            error = read_windows(t, row, at[end], blank);
        }
        if (error || (at[0] >= t->width && at[1] >= t->width)) return error;
        if (add_given(t, e)) return BOUCLE_NO_MEMORY;
    }
}

static boucle_error read_cells(const hours_table *t, size_t row, int32_t city)
{
    hours_entry e = {.kind = ENTRY_WINDOW, .city = city, .line = row_line(&t->g, row)};
    boucle_error error = read_ends(t, row, e);
    e.kind = ENTRY_BREAK;
    if (!error) error = read_ends(t, row, e);
    for (int32_t i = 0; !error && i < t->width; i++) {
        const hours_column *c = &t->columns[i];
        e.kind = c->use == STAYS ? ENTRY_STAY : c->is_break ? ENTRY_BREAK : ENTRY_WINDOW;
        e.column_units[0] = e.column_units[1] = c->unit;
        if (c->use == WINDOWS) error = read_windows(t, row, i, e);
        if (c->use == STAYS)
            error = parse_duration(cell(&t->g, row, i), &e.given.opens) ? add_given(t, e)
                                                                        : refuse_time(t, row, i);
    }
    return error;
}

static boucle_error read_row(const hours_table *t, size_t row, const boucle_options *options)
{
    const int64_t line = row_line(&t->g, row);
    int32_t city = (int32_t)(row - t->begin);
    if (t->names != NO_COLUMN) {
        const span name = cell(&t->g, row, t->names);
        if (look_up_city(t->net, name, &city)) return BOUCLE_NO_MEMORY;
        const bool repeats_header =
            t->header != NO_ROW && span_equal(name, cell(&t->g, t->header, t->names));
        if (city == NO_CITY && (repeats_header || is_total(name))) return BOUCLE_OK;
        if (city == NO_CITY && is_remark(&t->g, row))
            return note_skipped(&t->g, t->r->log, row, row + 1, "a remark");
        if (!name.size) return REFUSE(t->r, line, "this row names no city");
        if (city == NO_CITY) return find_city(t->net, name, t->r->log, line, &city);
    }
    for (size_t i = 0; i < options->skipped.count; i++)
        if (options->skipped.cities[i] == city) return BOUCLE_OK;
    if (t->header != NO_ROW && (uint32_t)row_width(&t->g, row) > t->g.rows[t->header].written)
        return REFUSE(t->r, line,
                      "this row has more cells than the header; put quotes around a cell with "
                      "several windows, or with a separator in it");
    return read_cells(t, row, city);
}

boucle_error read_hours_table(boucle_reader *r, const boucle_network *net,
                              const boucle_options *options, given_hours *all)
{
    hours_table t = {.r = r, .net = net, .all = all};
    boucle_error error = tell_container(r);
    if (!error && !r->container) error = take_separator_of_header(r);
    if (!error) error = read_grid(r, &t.g);
    if (!error && !t.g.row_count) error = REFUSE(r, 0, "the table of hours is empty");
    t.width = min32(t.g.width, MOST_COLUMNS);
    if (!error) error = find_header(&t);
    if (!error) error = find_uses(&t);
    if (!error) error = find_names(&t);
    if (!error) error = check_rows(&t);
    for (size_t row = t.begin; !error && row < t.g.row_count; row++) {
        error = read_row(&t, row, options);
        if (!error) error = spend(r, 1000);
    }
    grid_free(&t.g);
    return error;
}
