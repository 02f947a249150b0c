#include "read/table/edge_list.h"

#include "network/names.h"
#include "read/figure.h"
#include "read/lines.h"
#include "read/unpack/rows.h"

enum { MOST_KEYS = 32 };

typedef struct edge_line {
    span ends[2], attributes;
} edge_line;

/* Cuts off the text before the next `mark` that is outside brackets and Python's quotes. */
static span take_until(span *rest, char mark, bool heed_quotes)
{
    size_t size = 0, depth = 0;
    for (char quote = 0; size < rest->size; size++) {
        const char c = rest->text[size];
        if (quote && c == '\\' && size + 1 < rest->size)
            size++;
        else if (quote)
            quote = c == quote ? '\0' : quote;
        else if (heed_quotes && (c == '\'' || c == '"'))
            quote = c;
        else if (c == '(' || c == '[' || c == '{')
            depth++;
        else if (depth && (c == ')' || c == ']' || c == '}'))
            depth--;
        else if (!depth && c == mark)
            break;
    }
    const span piece = trim((span){rest->text, size});
    *rest = trim(span_from(*rest, size + (size < rest->size)));
    return piece;
}

static bool parse_edge(span line, edge_line *edge)
{
    const char *brace = memchr(line.text, '{', line.size);
    if (!brace || brace == line.text || line.text[line.size - 1] != '}' ||
        !strchr(" \t,;|", brace[-1]))
        return false;
    span ends = {line.text, (size_t)(brace - line.text)};
    edge->attributes = (span){brace + 1, line.size - ends.size - 2};
    for (int i = 0; i < 2; i++) edge->ends[i] = take_until(&ends, brace[-1], false);
    return edge->ends[0].size && edge->ends[1].size && !ends.size;
}

static bool is_blank_or_comment(span line)
{
    return !line.size || line.text[0] == '#' || span_starts(line, "```");
}

bool looks_like_edge_list(span sample)
{
    edge_line edge;
    for (span line; take_line(&sample, &line);)
        if (!is_blank_or_comment(trim(line)))
            return parse_edge(trim(line), &edge) &&
                   (!edge.attributes.size ||
                    memchr(edge.attributes.text, ':', edge.attributes.size));
    return false;
}

static span unquoted(span text)
{
    const bool quoted = text.size >= 2 && (text.text[0] == '\'' || text.text[0] == '"');
    return quoted ? (span){text.text + 1, text.size - 2} : text;
}

static void take_attribute(span *rest, span *key, span *value)
{
    *value = take_until(rest, ',', true);
    *key = unquoted(take_until(value, ':', true));
    /* NumPy's numbers print as np.float64(2.5). */
    const char *bracket = memchr(value->text, '(', value->size);
    if (bracket && span_starts(*value, "np.") && value->text[value->size - 1] == ')')
        *value = (span){bracket + 1, value->size - (size_t)(bracket - value->text) - 2};
    *value = unquoted(*value);
}

static boucle_error find_keys(boucle_reader *r, name_table *keys)
{
    boucle_error error;
    size_t offset = 0;
    for (span line; !(error = peek_line(r, &offset, &line)) && line.text;) {
        edge_line edge;
        if (spend(r, 100)) return BOUCLE_CANCELLED;
        if (is_blank_or_comment(trim(line)) || !parse_edge(trim(line), &edge)) continue;
        for (span key, value; edge.attributes.size;) {
            int32_t index;
            take_attribute(&edge.attributes, &key, &value);
            const bool wanted = span_is(key, "weight") || any_figure(value).kind == FIGURE_NUMBER;
            if (wanted && is_utf8(key) && names_count(keys) < MOST_KEYS &&
                names_add(keys, key, &index, NULL))
                return BOUCLE_NO_MEMORY;
        }
    }
    return error;
}

/* `noted` says whether an earlier edge lacked an attribute. */
static boucle_error add_edge(boucle_reader *r, const name_table *keys, span line, bool *noted,
                             grid *g)
{
    edge_line edge;
    if (!parse_edge(line, &edge))
        return REFUSE(r, r->line,
                      "an edge needs two cities and its attributes, as in a b {'weight': 3}; "
                      "names with spaces need another delimiter");
    span values[MOST_KEYS] = {{0}};
    for (span key, value; edge.attributes.size;) {
        int32_t index;
        take_attribute(&edge.attributes, &key, &value);
        if (names_find(keys, key, &index)) return BOUCLE_NO_MEMORY;
        if (index != NO_CITY) values[index] = value;
    }
    boucle_error error = spend(r, 100);
    for (int i = 0; !error && i < 2; i++) error = add_cell(g, edge.ends[i]);
    for (int32_t i = 0; !error && i < names_count(keys); i++) {
        error = add_cell(g, values[i].text ? values[i] : span_of("1"));
        if (error || values[i].text || *noted) continue;
        *noted = true;
        error = log_note(r->log,
                         "an attribute that an edge lacks counts as 1, as in networkx: first "
                         "\"%s\" in line %lld",
                         SHOWN(names_get(keys, i)), (long long)r->line);
    }
    return error ? error : end_cells(g, r->line, r->log);
}

boucle_error read_edge_list(boucle_reader *r, grid *g)
{
    boucle_error error = grid_start(g, (dialect){.separator = ','});
    name_table *keys = names_new(MATCH_BYTES);
    if (!error) error = keys ? find_keys(r, keys) : BOUCLE_NO_MEMORY;
    if (!error) error = add_cell(g, span_of("source"));
    if (!error) error = add_cell(g, span_of("target"));
    for (int32_t i = 0; !error && i < names_count(keys); i++)
        error = add_cell(g, names_get(keys, i));
    if (!error) error = end_cells(g, 1, r->log);
    bool noted = false;
    for (span line; !error && !(error = read_line(r, &line)) && line.text;)
        if (!is_blank_or_comment(trim(line))) error = add_edge(r, keys, trim(line), &noted, g);
    names_free(keys);
    return error;
}
