/* The literal is first rewritten as JSON whose scalars are all strings. That admits Python's
 * spelling, and finds each bracket's line, which json-c does not keep. */
#include "read/unpack/json/tree.h"

#include "base/memory.h"

/* json-c takes most of a kilobyte for an object, however small. */
enum { FREE_OBJECTS = 100000, LEAST_BYTES_AN_OBJECT = 8, BYTES_AT_ONCE = 1 << 16 };

typedef struct opening {
    uint32_t line, keys;
} opening;

typedef struct rewriting {
    boucle_reader *reader;
    tree *tree;
    char *text;
    size_t size, capacity, opening_count, opening_capacity;
    int64_t line;
    bool out_of_memory;
} rewriting;

static void put(rewriting *w, span text)
{
    w->out_of_memory |= !RESERVE(w->text, w->capacity, w->size + text.size);
    if (w->out_of_memory) return;
    memcpy(w->text + w->size, text.text, text.size);
    w->size += text.size;
}

static boucle_error put_quoted(rewriting *w, token t, bool is_key)
{
    const span word = is_key ? t.text : plain_word(t.text);
    if (word.size && (word.text[0] == '"' || word.text[0] == '\''))
        return REFUSE(w->reader, t.line, "a quote is never closed; is the file cut off?");
    const span quote = span_of(!is_key && span_is(word, "null") ? "" : "\"");
    put(w, quote);
    put(w, word);
    put(w, quote);
    return BOUCLE_OK;
}

/* Python's key ("Pau", "Dax"), after its bracket. */
static bool put_pair(rewriting *w, scanner *s)
{
    scanner at = *s;
    token t[4];
    for (int i = 0; i < 4; i++) t[i] = next_token(&at);
    if (t[0].kind < TOKEN_WORD || t[1].kind != TOKEN_COMMA || t[2].kind < TOKEN_WORD ||
        t[3].kind != TOKEN_CLOSE || peek_token(at).kind != TOKEN_COLON)
        return false;
    for (int i = 0; i <= 2; i += 2) {
        const span end = t[i].kind == TOKEN_STRING ? unquoted(t[i].text) : t[i].text;
        put(w, span_of(i ? PAIR_JOINT : "\""));
        for (size_t k = 0; k < end.size; k++) {
            if (end.text[k] == '"' && t[i].text.text[0] != '"') put(w, span_of("\\"));
            put(w, (span){end.text + k, 1});
        }
    }
    put(w, span_of("\""));
    *s = at;
    return true;
}

static boucle_error rewrite(rewriting *w, scanner *s)
{
    boucle_reader *r = w->reader;
    size_t open[DEEPEST_NESTING], depth = 0;
    size_t objects_left = FREE_OBJECTS + s->rest.size / LEAST_BYTES_AN_OBJECT;
    boucle_error error = BOUCLE_OK;
    put(w, span_of("["));
    while (!error) {
        const token t = next_token(s);
        if (!t.kind) return REFUSE(r, w->line, "the JSON is cut off");
        for (; w->line < t.line; w->line++) put(w, span_of("\n"));
        const char c = t.text.size ? t.text.text[0] : '\0';
        if (depth && t.kind == TOKEN_OPEN && c == '(' && put_pair(w, s)) continue;
        if (t.kind == TOKEN_OPEN) {
            if (depth == DEEPEST_NESTING) return REFUSE(r, t.line, "the JSON nests too deeply");
            if (c == '{' && !objects_left--)
                return REFUSE(r, t.line, "the JSON has too many empty objects");
            if (!RESERVE(w->tree->openings, w->opening_capacity, w->opening_count + 1))
                return BOUCLE_NO_MEMORY;
            w->tree->openings[open[depth++] = w->opening_count++] = (opening){(uint32_t)t.line, 0};
        } else if (!depth) {
            return REFUSE(r, t.line, "this is no JSON: it starts with \"%s\"", SHOWN(t.text));
        }
        if (t.kind == TOKEN_COLON) w->tree->openings[open[depth - 1]].keys++;
        if (t.kind == TOKEN_WORD)
            error = put_quoted(w, t, span_starts(s->rest, ":"));
        else
            put(w, c == '(' ? span_of("[") : c == ')' ? span_of("]") : t.text);
        if (!error) error = spend(r, 20);
        if (t.kind != TOKEN_CLOSE || --depth) continue;
        if (!more_rows_follow(s)) break;
        put(w, span_of(","));
    }
    put(w, span_of("]"));
    return !error && w->out_of_memory ? BOUCLE_NO_MEMORY : error;
}

static boucle_error parse(rewriting *w)
{
    json_tokener *tokener = json_tokener_new_ex(DEEPEST_NESTING + 2);
    if (!tokener) return BOUCLE_NO_MEMORY;
    enum json_tokener_error status = json_tokener_continue;
    boucle_error error = BOUCLE_OK;
    size_t done = 0;
    while (!error && status == json_tokener_continue && done < w->size) {
        size_t size = w->size - done < BYTES_AT_ONCE ? w->size - done : BYTES_AT_ONCE;
        while (done + size < w->size && w->text[done + size - 1] != ',' && size < INT32_MAX) size++;
        w->tree->all = json_tokener_parse_ex(tokener, w->text + done, (int)size);
        status = json_tokener_get_error(tokener);
        done += status == json_tokener_continue ? size : json_tokener_get_parse_end(tokener);
        error = spend(w->reader, 10 * (int64_t)size);
    }
    json_tokener_free(tokener);
    if (error) return error;
    if (status == json_tokener_success) return w->tree->all ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    int64_t line = 1;
    for (size_t i = 0; i < done && i < w->size; i++) line += w->text[i] == '\n';
    return REFUSE(w->reader, line, "the JSON is malformed: %s", json_tokener_error_desc(status));
}

/* Lists and objects are met here in the order of their brackets. */
static boucle_error attach_lines(const rewriting *w, json_object *value, size_t *next)
{
    boucle_reader *r = w->reader;
    if (!is_list(value) && !is_object(value)) return BOUCLE_OK;
    if (*next == w->opening_count) return REFUSE(r, w->line, "the JSON is malformed");
    opening *own = &w->tree->openings[(*next)++];
    json_object_set_userdata(value, own, NULL);
    if (is_object(value) && (uint32_t)json_object_object_length(value) != own->keys)
        return REFUSE(r, own->line, "the object that starts here has one key twice");
    boucle_error error = BOUCLE_OK;
    for (size_t i = 0; !error && i < item_count(value); i++)
        error = attach_lines(w, item(value, i), next);
    EACH_ENTRY(e, value)
    {
        if (!error) error = attach_lines(w, value_of(e), next);
    }
    return error;
}

boucle_error literal_parse(tree *t, boucle_reader *r, scanner s)
{
    *t = (tree){0};
    rewriting w = {.reader = r, .tree = t, .line = 1};
    boucle_error error = rewrite(&w, &s);
    if (!error) error = parse(&w);
    free(w.text);
    size_t next = 0;
    for (size_t i = 0; !error && i < item_count(t->all); i++)
        error = attach_lines(&w, item(t->all, i), &next);
    t->root = item_count(t->all) == 1 ? item(t->all, 0) : t->all;
    return error;
}

boucle_error string_parse(span quoted, json_object **string)
{
    json_tokener *tokener = json_tokener_new();
    *string = tokener ? json_tokener_parse_ex(tokener, quoted.text, (int)quoted.size) : NULL;
    if (!tokener) return BOUCLE_NO_MEMORY;
    json_tokener_free(tokener);
    return BOUCLE_OK;
}

void literal_free(tree *t)
{
    json_object_put(t->all);
    free(t->openings);
}

int64_t line_of(json_object *value)
{
    const opening *own =
        is_list(value) || is_object(value) ? json_object_get_userdata(value) : NULL;
    return own ? own->line : 0;
}

json_object *member_among(json_object *value, const char *keys)
{
    for (span rest = span_of(keys), key; (key = take_word(&rest)).size;) {
        EACH_ENTRY(e, value)
        {
            if (key_of(e).size == key.size && span_starts(key, lh_entry_k(e)) && value_of(e))
                return value_of(e);
        }
    }
    return NULL;
}
