#include "read/tsplib_scan.h"

#include "read/items.h"
#include "read/lines.h"

static span skip_joints(span s)
{
    while (s.size && strchr("_- ", s.text[0])) s = span_from(s, 1);
    return s;
}

/* Do so many letters added, dropped or changed make one of the other? */
static bool is_within(span a, span b, int slips)
{
    for (;; a = span_from(a, 1), b = span_from(b, 1)) {
        a = skip_joints(a);
        b = skip_joints(b);
        if (!a.size || !b.size || lower_case(a.text[0]) != lower_case(b.text[0])) break;
    }
    if (!a.size && !b.size) return true;
    const span after_a = span_from(a, a.size > 0), after_b = span_from(b, b.size > 0);
    return slips && (is_within(after_a, b, slips - 1) || is_within(a, after_b, slips - 1) ||
                     is_within(after_a, after_b, slips - 1));
}

bool is_spelling_of(span text, const char *word)
{
    return is_within(text, span_of(word), 0);
}

/* The keyword that the text misspells, or NULL. Any two of these differ in five letters or more. */
static const char *meant_keyword(span text)
{
    static const char keywords[][24] = {
        "DIMENSION",           "EDGE_WEIGHT_TYPE",     "EDGE_WEIGHT_FORMAT", "NODE_COORD_SECTION",
        "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "TOUR_SECTION"};
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        if (is_within(text, span_of(keywords[i]), 2)) return keywords[i];
    return is_spelling_of(text, "NODE_COORDINATE_SECTION") ||
                   is_spelling_of(text, "NODE_COORDINATES_SECTION")
               ? "NODE_COORD_SECTION"
               : NULL;
}

/* Cuts off a keyword and the colon or equals sign after it, and says whether there was one. */
static bool take_keyword(span *rest, span *keyword)
{
    const span s = trim(*rest);
    size_t size = 0;
    while (size < s.size && (is_letter(s.text[size]) || s.text[size] == '_')) size++;
    *keyword = (span){s.text, size};
    size_t words = size;
    while (words < s.size && words < 32 &&
           (is_letter(s.text[words]) || strchr("_- ", s.text[words])))
        words++;
    const char *meant = meant_keyword(*keyword);
    if (!meant && (meant = meant_keyword((span){s.text, words}))) size = words;
    if (meant && !span_is(*keyword, meant)) *keyword = span_of(meant);
    *rest = trim(span_from(s, size));
    const bool colon = span_starts(*rest, ":") || span_starts(*rest, "=");
    *rest = trim(span_from(*rest, colon));
    return colon;
}

/* No more than a NAME and other headings, the lines "1 x y", "2 x y" and so on, and EOF. */
static bool is_bare_tsplib(span sample)
{
    int64_t count = 0, number;
    bool named = false;
    for (span line, keyword; take_line(&sample, &line);) {
        const bool colon = take_keyword(&line, &keyword);
        if (span_is(keyword, "EOF")) return named && count > 2;
        named |= span_is(keyword, "NAME");
        if ((colon && !count) || (!keyword.size && !line.size)) continue;
        if (keyword.size || !parse_digits(take_word(&line), &number) || number != ++count ||
            !take_word(&line).size || !take_word(&line).size || trim(line).size)
            return false;
    }
    return false;
}

/* A table's title may well be "Name: ...", so one such line is not enough. */
bool looks_like_tsplib(span sample)
{
    if (is_bare_tsplib(sample)) return true;
    int headings = 0;
    for (span line, keyword; take_line(&sample, &line);) {
        const bool colon = take_keyword(&line, &keyword);
        if (span_among(keyword, "NODE_COORD_SECTION EDGE_WEIGHT_SECTION EDGE_DATA_SECTION "
                                "TOUR_SECTION EDGE_WEIGHT_TYPE EDGE_DATA_FORMAT"))
            return true;
        if (!colon) continue;
        headings += span_is(keyword, "DIMENSION");
        headings +=
            span_is(keyword, "TYPE") && span_among(take_word(&line), "TSP ATSP HCP TOUR CVRP SOP");
    }
    return headings >= 2;
}

bool is_parted_by_commas(span line)
{
    for (span word = take_word(&line), next; (next = take_word(&line)).size; word = next)
        if (word.text[word.size - 1] != ',') return false;
    return true;
}

span take_item(span *rest, bool commas)
{
    if (!commas) return take_word(rest);
    while (rest->size && (uint8_t)rest->text[0] <= ' ') *rest = span_from(*rest, 1);
    span item = {rest->text, 0};
    while (item.size < rest->size && item.text[item.size] != ',') item.size++;
    *rest = span_from(*rest, item.size + (item.size < rest->size));
    return trim(item);
}

/* Moves on to a line with something left on it; `rest` is empty only at the end. */
static boucle_error find_text(tsplib_scan *s)
{
    while (!(s->rest = trim(s->rest)).size) {
        span line;
        const boucle_error error = read_line(s->reader, &line);
        s->ended = !error && !line.text;
        if (error || s->ended) return error;
        s->rest = line;
        s->commas = is_parted_by_commas(line);
    }
    return BOUCLE_OK;
}

boucle_error scan_keyword(tsplib_scan *s, span *keyword)
{
    *keyword = (span){"", 0};
    boucle_error error;
    while (!(error = find_text(s)) && (span_starts(s->rest, "#") || span_is(s->rest, "-1")))
        s->rest.size = 0;
    if (error || !s->rest.size) return error;
    if (!is_letter(s->rest.text[0]))
        return REFUSE(s->reader, s->reader->line,
                      "a TSPLIB keyword should stand here, not \"%s\"; is DIMENSION too small?",
                      SHOWN(s->rest));
    const span line = s->rest;
    take_keyword(&s->rest, keyword);
    if (span_among(*keyword, "EOF END")) keyword->size = 0;
    if (keyword->text == line.text) return BOUCLE_OK;
    return log_note(s->reader->log, "\"%s\" on line %lld was read as %s", SHOWN(line),
                    (long long)s->reader->line, SHOWN(*keyword));
}

static bool starts_with_keyword(span line)
{
    if (!is_letter(line.text[0])) return false;
    span keyword;
    return take_keyword(&line, &keyword) || span_among(keyword, "EOF END") ||
           memchr(keyword.text, '_', keyword.size);
}

boucle_error scan_item(tsplib_scan *s, span *item)
{
    *item = (span){"", 0};
    const boucle_error error = find_text(s);
    if (!error && s->rest.size && !starts_with_keyword(s->rest))
        *item = take_item(&s->rest, s->commas);
    return error;
}

boucle_error scan_city(tsplib_scan *s, int32_t city_count, int32_t *city)
{
    span item;
    *city = BOUCLE_NO_CITY;
    const boucle_error error = scan_item(s, &item);
    if (error || !item.size || span_is(item, "-1")) return error;
    if (!s->from_zero) return item_city(s->reader, item, city_count, city);
    int64_t number;
    if (!parse_digits(item, &number) || number >= city_count)
        return REFUSE(s->reader, s->reader->line,
                      "\"%s\" is no city: they are numbered from 0 to %d", SHOWN(item),
                      city_count - 1);
    *city = (int32_t)number;
    return BOUCLE_OK;
}
