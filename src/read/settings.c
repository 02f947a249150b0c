#include "read/settings.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/span.h"
#include "read/unpack/containers.h"

#include <stdio.h>

const char *format_name(format_kind format)
{
    static const char texts[][8] = {"contest", "tsplib", "dimacs", "arcs",
                                    "matrix",  "points", "sop",    "tsptw"};
    return format == FORMAT_OPEN ? NULL : texts[format];
}

static boucle_error set_format(read_settings *s, span value)
{
    for (format_kind format = 0; format < FORMAT_OPEN; format++) {
        if (!span_is(value, format_name(format))) continue;
        s->format = format;
        return BOUCLE_OK;
    }
    s->container = container_named(value);
    return s->container ? BOUCLE_OK : BOUCLE_BAD_ARGUMENT;
}

static boucle_error replace_text(char **text, span value)
{
    if (!trim(value).size || !is_utf8(value)) return BOUCLE_BAD_ARGUMENT;
    char *copy = alloc_array(value.size + 1, 1);
    if (!copy) return BOUCLE_NO_MEMORY;
    free(*text);
    *text = memcpy(copy, value.text, value.size + 1);
    return BOUCLE_OK;
}

static boucle_error set_columns(read_settings *s, span value)
{
    return replace_text(&s->columns, value);
}

/* Keeps the ends that --columns names, and takes the lengths from another column. */
static boucle_error set_times(read_settings *s, span value)
{
    const char *old = s->columns ? s->columns : "";
    char *text = alloc_array(strlen(old) + sizeof ",length=" + value.size, 1), *end = text;
    if (!text) return BOUCLE_NO_MEMORY;
    for (int count = 0; *old; count++) {
        const span item = {old, strcspn(old, ",")};
        if (memchr(item.text, '=', item.size)
                ? span_starts(trim(item), "from") || span_starts(trim(item), "to")
                : count < 2) {
            memcpy(end, item.text, item.size);
            end += item.size;
            *end++ = ',';
        }
        old += item.size + (old[item.size] != 0);
    }
    snprintf(end, sizeof "length=" + value.size, "length=%s", value.text);
    const boucle_error error = replace_text(&s->columns, span_of(text));
    free(text);
    return error;
}

static boucle_error set_missing(read_settings *s, span value)
{
    return replace_text(&s->missing, value);
}

static const char *role_named(span name)
{
    static const char roles[][8] = {"input", "places", "hours",   "times", "order",
                                    "stops", "only",   "initial", "tour"};
    for (size_t i = 0; i < sizeof roles / sizeof *roles; i++)
        if (span_is(name, roles[i])) return roles[i];
    return NULL;
}

static boucle_error set_role(read_settings *s, span value)
{
    const char *role = role_named(value);
    s->role = span_is(value, "input") ? NULL : role;
    return role ? BOUCLE_OK : BOUCLE_BAD_ARGUMENT;
}

/* Every file is told of every sheet, and keeps the one that is meant for it. */
static boucle_error set_sheet(read_settings *s, span value)
{
    const size_t size = strcspn(value.text, "=");
    const char *role = size < value.size ? role_named((span){value.text, size}) : NULL;
    if (role ? strcmp(role, s->role ? s->role : "input") != 0 : s->sheet_is_own) return BOUCLE_OK;
    s->sheet_is_own = role;
    return replace_text(&s->sheet, span_from(value, role ? size + 1 : 0));
}

static boucle_error set_separator(read_settings *s, span value)
{
    char c = value.size == 1 ? value.text[0] : '\0';
    if (span_among(value, "tab \\t")) c = '\t';
    if (span_among(value, "space spaces")) c = ' ';
    if (span_is(value, "comma")) c = ',';
    if (span_is(value, "semicolon")) c = ';';
    if ((signed char)c <= 0 || c == '"' || c == '\n' || c == '\r') return BOUCLE_BAD_ARGUMENT;
    s->separator = c;
    return BOUCLE_OK;
}

static boucle_error set_decimal_mark(read_settings *s, span value)
{
    if (!span_among(value, "point . comma ,")) return BOUCLE_BAD_ARGUMENT;
    s->decimal_mark = span_among(value, "point .") ? '.' : ',';
    return BOUCLE_OK;
}

static boucle_error set_header(read_settings *s, span value)
{
    if (!span_among(value, "yes no")) return BOUCLE_BAD_ARGUMENT;
    s->header = span_is(value, "yes") ? YES : NO;
    return BOUCLE_OK;
}

static boucle_error set_direction(read_settings *s, boucle_direction direction, boucle_log *log)
{
    if (s->direction != BOUCLE_AS_GIVEN && s->direction != direction)
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                        "--directed and --undirected contradict each other; give only one");
    s->direction = direction;
    return BOUCLE_OK;
}

static boucle_error set_flag(read_settings *s, span option, const char *value, boucle_log *log)
{
    if (!span_among(option, "directed undirected exact-names with-hours"))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "there is no reading option \"%s\"",
                        SHOWN(option));
    if (value)
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "%s takes no value",
                        spell_option(log_spelling(log), option.text, "").text);
    if (span_is(option, "directed")) return set_direction(s, BOUCLE_DIRECTED, log);
    if (span_is(option, "undirected")) return set_direction(s, BOUCLE_UNDIRECTED, log);
    *(span_is(option, "with-hours") ? &s->with_hours : &s->exact_names) = true;
    return BOUCLE_OK;
}

boucle_error settings_set(read_settings *s, const char *option, const char *value, boucle_log *log)
{
    static const struct {
        const char *name, *takes;
        boucle_error (*set)(read_settings *s, span value);
    } options[] = {
        {"read",
         "contest, tsplib, dimacs, arcs, matrix, points, sop, tsptw, workbook, json, geojson, gpx, "
         "kml or graphml",
         set_format},
        {"columns", "columns by header or by number, such as 1,2,km", set_columns},
        {"times", "a column, by header or by number", set_times},
        {"missing", "the length that means \"no arc\", or none", set_missing},
        {"separator", "one character, or tab or space", set_separator},
        {"decimal", "point or comma", set_decimal_mark},
        {"header", "yes or no", set_header},
        {"sheet", "a sheet, by name or by number", set_sheet},
        {"role", "the option that names a file, such as hours", set_role},
    };
    const span name = span_of(option ? option : ""), given = span_of(value ? value : "");
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        if (!span_is(name, options[i].name)) continue;
        const boucle_error error = options[i].set(s, given);
        if (error != BOUCLE_BAD_ARGUMENT) return error;
        return log_fail(log, error, 0, "%s takes %s, not \"%s\"",
                        spell_option(log_spelling(log), option, "").text, options[i].takes,
                        SHOWN(given));
    }
    return set_flag(s, name, value, log);
}

void settings_free(read_settings *s)
{
    free(s->columns);
    free(s->missing);
    free(s->sheet);
}
