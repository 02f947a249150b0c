#include "read/tsplib_scan.h"

#include "read/items.h"
#include "read/lines.h"

/* Cuts off a keyword and the colon or equals sign after it, and says whether there was one. */
static bool take_keyword(span *rest, span *keyword)
{
    const span s = trim(*rest);
    size_t size = 0;
    while (size < s.size && (is_letter(s.text[size]) || s.text[size] == '_')) size++;
    *keyword = (span){s.text, size};
    *rest = trim(span_from(s, size));
    const bool colon = span_starts(*rest, ":") || span_starts(*rest, "=");
    *rest = trim(span_from(*rest, colon));
    return colon;
}

/* A table's title may well be "Name: ...", so one such line is not enough. */
bool looks_like_tsplib(span sample)
{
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

/* Moves on to a line with something left on it; `rest` is empty only at the end. */
static boucle_error find_text(tsplib_scan *s)
{
    while (!(s->rest = trim(s->rest)).size) {
        span line;
        const boucle_error error = read_line(s->reader, &line);
        s->ended = !error && !line.text;
        if (error || s->ended) return error;
        s->rest = line;
    }
    return BOUCLE_OK;
}

boucle_error scan_keyword(tsplib_scan *s, span *keyword)
{
    *keyword = (span){"", 0};
    boucle_error error;
    while (!(error = find_text(s)) && span_starts(s->rest, "#")) s->rest.size = 0;
    if (error || !s->rest.size) return error;
    if (!is_letter(s->rest.text[0]))
        return REFUSE(s->reader, s->reader->line,
                      "a TSPLIB keyword should stand here, not \"%s\"; is DIMENSION too small?",
                      SHOWN(s->rest));
    take_keyword(&s->rest, keyword);
    if (span_is(*keyword, "EOF")) keyword->size = 0;
    return BOUCLE_OK;
}

static bool starts_with_keyword(span line)
{
    if (!is_letter(line.text[0])) return false;
    span keyword;
    return take_keyword(&line, &keyword) || span_is(keyword, "EOF") ||
           memchr(keyword.text, '_', keyword.size);
}

boucle_error scan_item(tsplib_scan *s, span *item)
{
    *item = (span){"", 0};
    const boucle_error error = find_text(s);
    if (!error && s->rest.size && !starts_with_keyword(s->rest)) *item = take_word(&s->rest);
    return error;
}

boucle_error scan_city(tsplib_scan *s, int32_t city_count, int32_t *city)
{
    span item;
    *city = BOUCLE_NO_CITY;
    const boucle_error error = scan_item(s, &item);
    if (error || !item.size || span_is(item, "-1")) return error;
    return item_city(s->reader, item, city_count, city);
}
