#include "read/table/named_columns.h"

#include "network/names.h"
#include "read/figure.h"

#include <stdlib.h>

static role role_of(span key)
{
    static const char keys[ROLE_COUNT][24] = {
        "from",        "to", "length", "reverse", "name", "x", "y", "z", "lon lng long longitude",
        "lat latitude"};
    role found = 0;
    while (found < ROLE_COUNT && !span_among(key, keys[found])) found++;
    return found;
}

static bool parse_item(span item, role next, named_columns *named)
{
    const char *equals = memchr(item.text, '=', item.size);
    const size_t key_size = equals ? (size_t)(equals - item.text) : 0;
    const role given = equals ? role_of(trim((span){item.text, key_size})) : next;
    const span value = trim(span_from(item, equals ? key_size + 1 : 0));
    if (given == ROLE_COUNT || named->of[given].size || !value.size) return false;
    const format_kind format = given < ROLE_NAME ? FORMAT_ARCS : FORMAT_POINTS;
    if (named->format != FORMAT_OPEN && named->format != format) return false;
    named->of[given] = value;
    named->format = format;
    return true;
}

boucle_error parse_named_columns(boucle_reader *r, format_kind format, named_columns *named)
{
    *named = (named_columns){.format = FORMAT_OPEN};
    const char *option = r->settings.columns;
    if (!option) return BOUCLE_OK;
    const role first = format == FORMAT_POINTS ? ROLE_NAME : ROLE_FROM;
    bool valid = true;
    const char *at = option;
    for (int count = 0; valid; count++, at++) {
        const span item = {at, strcspn(at, ",")};
        valid = parse_item(item, count < 3 ? first + count : ROLE_COUNT, named);
        at += item.size;
        if (!*at) break;
    }
    const span *of = named->of;
    valid &= !of[ROLE_FROM].size == !of[ROLE_TO].size && !of[ROLE_X].size == !of[ROLE_Y].size &&
             !of[ROLE_LONGITUDE].size == !of[ROLE_LATITUDE].size;
    if (!valid || (of[ROLE_X].size && of[ROLE_LATITUDE].size))
        return log_fail(r->log, BOUCLE_BAD_ARGUMENT, 0,
                        "--columns takes FROM,TO,LENGTH[,reverse=], or name=,lat=,lon= or "
                        "name=,x=,y=[,z=], each "
                        "with a header or a number; not \"%s\"",
                        SHOWN(span_of(option)));
    if (format == FORMAT_OPEN || format == named->format) return BOUCLE_OK;
    return log_fail(r->log, BOUCLE_BAD_ARGUMENT, 0,
                    "--columns names the columns of %s, but the table is to be read as %s",
                    format_name(named->format), format_name(format));
}

static boucle_error match_loosely(span a, span b, bool *same)
{
    char *left, *right = NULL;
    boucle_error error = name_skeleton(a, &left);
    if (!error) error = name_skeleton(b, &right);
    *same = !error && strcmp(left, right) == 0;
    free(left);
    free(right);
    return error;
}

boucle_error find_header_cell(const grid *g, size_t row, span header, int32_t *index)
{
    for (*index = 0; *index < row_width(g, row); ++*index)
        if (span_equal(cell(g, row, *index), header)) return BOUCLE_OK;
    for (*index = 0; *index < row_width(g, row); ++*index) {
        bool same;
        const boucle_error error = match_loosely(cell(g, row, *index), header, &same);
        if (error || same) return error;
    }
    *index = -1;
    return BOUCLE_OK;
}

boucle_error has_named_columns(const named_columns *named, const grid *g, size_t row, bool *has)
{
    *has = false;
    for (role i = 0; i < ROLE_COUNT; i++) {
        int64_t number;
        int32_t index;
        const span header = named->of[i];
        if (!header.size || parse_digits(header, &number) || span_is(header, "none")) continue;
        const boucle_error error = find_header_cell(g, row, header, &index);
        *has = !error && index >= 0;
        if (!*has) return error;
    }
    return BOUCLE_OK;
}
