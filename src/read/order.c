/* A list of pairs of cities, one a line, of which the first is visited before the second. */
#include "network/find_city.h"
#include "read/lines.h"
#include "read/table/words.h"
#include "read/unpack/workbook/workbook.h"

typedef struct parting {
    span earlier, later;
    int known; /* how many of the two are cities; -1 if the line has no separator */
    bool ambiguous;
} parting;

static span unquoted(span name)
{
    name = trim(name);
    const bool quoted = name.size > 2 && name.text[0] == '"' && name.text[name.size - 1] == '"';
    return quoted ? (span){name.text + 1, name.size - 2} : name;
}

/* Names may hold any separator, so the one that leaves the most known cities is taken. */
static boucle_error part_line(boucle_reader *r, const boucle_network *net, span line, parting *best)
{
    enum { LONGEST_PAIR = 4096 };
    static const char separators[][9] = {"\t", ";", ",", "->", "→", "<", " before ", " "};
    *best = (parting){.known = -1};
    if (line.size > LONGEST_PAIR) return BOUCLE_OK;
    for (size_t s = 0; s < sizeof separators / sizeof *separators && best->known < 2; s++)
        for (size_t at = 1; at < line.size; at++) {
            if (!span_starts(span_from(line, at), separators[s])) continue;
            parting p = {.earlier = unquoted((span){line.text, at}),
                         .later = unquoted(span_from(line, at + strlen(separators[s])))};
            int32_t earlier, later;
            if (look_up_city(net, p.earlier, &earlier) || look_up_city(net, p.later, &later))
                return BOUCLE_NO_MEMORY;
            if (spend(r, (int64_t)line.size)) return BOUCLE_CANCELLED;
            p.known = (earlier != NO_CITY) + (later != NO_CITY);
            if (p.known > best->known) *best = p;
            best->ambiguous |= p.known == 2 && !span_equal(p.earlier, best->earlier);
        }
    return BOUCLE_OK;
}

static boucle_error is_header(parting p, bool *yes)
{
    word_set words;
    const boucle_error error = header_words(p.earlier, &words);
    *yes =
        words & WORD_FROM ||
        span_among(p.earlier, "before first earlier pickup predecessor a avant vor vorher zuerst "
                              "antes prima voor");
    return error;
}

static boucle_error read_pair(boucle_reader *r, const boucle_network *net, span line, bool is_first,
                              boucle_options *options)
{
    parting p;
    boucle_error error = part_line(r, net, line, &p);
    if (error || (p.known < 2 && line.text[0] == '#')) return error;
    if (p.known < 0)
        return REFUSE(r, r->line, "name two cities with a comma between them, not \"%s\"",
                      SHOWN(line));
    if (p.ambiguous)
        return REFUSE(r, r->line,
                      "this line is two cities in more than one way; put them in quotes");
    bool skips = false;
    if (is_first && !p.known) error = is_header(p, &skips);
    if (error || skips) return error;
    city_pair pair;
    error = find_city(net, p.earlier, r->log, r->line, &pair.from);
    if (!error) error = find_city(net, p.later, r->log, r->line, &pair.to);
    if (error) return error;
    if (pair.from == pair.to)
        return REFUSE(r, r->line, "\"%s\" cannot come before itself", SHOWN(p.earlier));
    return boucle_options_add_before(options, pair.from, pair.to);
}

boucle_error boucle_read_order(boucle_reader *reader, const boucle_network *net,
                               boucle_options *options, boucle_log *log)
{
    boucle_error error = begin_lines(reader, log);
    bool is_first = true;
    for (span line; !error && !(error = read_line(reader, &line)) && line.text;) {
        line = trim(line);
        if (!line.size) continue;
        error = read_pair(reader, net, line, is_first, options);
        is_first &= line.text[0] == '#';
    }
    return reader_outcome(reader, log, error);
}
