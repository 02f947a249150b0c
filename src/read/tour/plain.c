/* A plain list of cities. */
#include "network/find_city.h"
#include "read/lines.h"
#include "read/tour/listing.h"

static span unquoted(span name)
{
    const span bare = trim(name);
    const bool quoted = bare.size > 2 && bare.text[0] == '"' && bare.text[bare.size - 1] == '"';
    return quoted ? (span){bare.text + 1, bare.size - 2} : name;
}

/* Cuts off the text before the next separator that is outside quotes. */
static span take_piece(span *rest, span separator)
{
    size_t size = 0;
    for (bool quoted = false; size < rest->size; size++) {
        quoted ^= rest->text[size] == '"';
        if (!quoted && rest->text[size] == separator.text[0] &&
            span_starts(span_from(*rest, size), separator.text))
            break;
    }
    const span piece = {rest->text, size};
    *rest = span_from(*rest, size < rest->size ? size + separator.size : size);
    return piece;
}

/* The first separator after which the line starts with a city; empty if there is none. */
static boucle_error find_separator(const listing *l, span line, span *found)
{
    static const char separators[][4] = {"->", "→", "\t", ";", ",", " - ", " ", "-"};
    for (size_t i = 0; i < sizeof separators / sizeof *separators; i++) {
        span rest = line;
        int32_t city;
        *found = span_of(separators[i]);
        const boucle_error error = look_up_city(l->net, unquoted(take_piece(&rest, *found)), &city);
        if (error || city != NO_CITY) return error;
    }
    found->size = 0;
    return BOUCLE_OK;
}

static boucle_error list_pieces(listing *l, span line, span separator)
{
    boucle_error error = BOUCLE_OK;
    while (!error && line.size) {
        const span piece = unquoted(take_piece(&line, separator));
        const bool is_end_mark = !l->net->names && span_is(trim(piece), "-1") && !line.size;
        if (trim(piece).size && !is_end_mark) error = list_name(l, piece, l->reader->line);
    }
    return error;
}

static boucle_error list_line(listing *l, span line, bool may_share_lines)
{
    int32_t city;
    boucle_error error = look_up_city(l->net, line, &city);
    if (!error && city == NO_CITY) error = look_up_city(l->net, unquoted(line), &city);
    if (error || city != NO_CITY) return error ? error : list_city(l, city);
    line = trim(line);
    if (line.text[0] == '#' && space_size(span_from(line, 1))) return BOUCLE_OK;
    if (!l->count && span_among(unquoted(line), "city cities name names stop stops town tour"))
        return log_note(l->reader->log, "line %lld of the list was skipped as a header",
                        (long long)l->reader->line);
    if (!may_share_lines) return list_name(l, line, l->reader->line);
    if (l->count && span_among(line, "-1 EOF")) return BOUCLE_OK;
    span separator;
    error = find_separator(l, line, &separator);
    if (error) return error;
    return separator.size ? list_pieces(l, line, separator) : list_name(l, line, l->reader->line);
}

boucle_error read_plain_list(listing *l, bool may_share_lines)
{
    boucle_error error;
    for (span line; !(error = read_line(l->reader, &line)) && line.text;)
        if (trim(line).size && (error = list_line(l, line, may_share_lines))) break;
    return error;
}
