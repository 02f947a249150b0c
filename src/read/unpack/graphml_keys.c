#include "read/unpack/graphml_keys.h"

#include "base/memory.h"
#include "read/table/named_columns.h"
#include "read/table/words.h"

#include <stdio.h>

void keys_free(graph_keys *k)
{
    names_free(k->ids);
    free(k->all);
    arena_free(&k->texts);
}

static boucle_error keep(graph_keys *k, span text, span *kept)
{
    char *copy = ARENA_ARRAY(&k->texts, char, text.size);
    if (!copy) return BOUCLE_NO_MEMORY;
    *kept = (span){memcpy(copy, text.text, text.size), text.size};
    return BOUCLE_OK;
}

static key_use use_by_name(const graph_key *key)
{
    if (span_is(key->name, "crs")) return USE_SYSTEM;
    if (!key->of_nodes) return USE_NONE;
    if (span_is(key->name, "x")) return USE_X;
    if (span_is(key->name, "y")) return USE_Y;
    if (span_among(key->name, "lon lng long longitude")) return USE_LONGITUDE;
    return span_among(key->name, "lat latitude") ? USE_LATITUDE : USE_NONE;
}

boucle_error keys_add(graph_keys *k, boucle_reader *r, const xml_element *e)
{
    const char *id = xml_attribute(e, "id"), *name = xml_attribute(e, "attr.name");
    const char *owner = xml_attribute(e, "for"), *type = xml_attribute(e, "attr.type");
    if (!id) return REFUSE(r, e->line, "a key has no id");
    int32_t index;
    if (!RESERVE(k->all, k->capacity, k->count + 1) || names_add(k->ids, span_of(id), &index, NULL))
        return BOUCLE_NO_MEMORY;
    if ((size_t)index < k->count)
        return REFUSE(r, e->line, "the key \"%s\" is declared twice", SHOWN(span_of(id)));
    graph_key *key = &k->all[k->count++];
    *key = (graph_key){.preset = {"", 0},
                       .of_edges = !owner || span_among(span_of(owner), "edge all"),
                       .of_nodes = !owner || span_among(span_of(owner), "node all"),
                       .is_numeric = type && span_among(span_of(type), "int long float double")};
    const boucle_error error = keep(k, span_of(name ? name : id), &key->name);
    if (!error) key->use = use_by_name(key);
    return error;
}

boucle_error keys_set_default(graph_keys *k, span text)
{
    return k->count ? keep(k, trim(text), &k->all[k->count - 1].preset) : BOUCLE_OK;
}

enum { NUMERIC = 1, LIKE_A_LENGTH, WEIGHT, LENGTH };

/* OSMnx declares every attribute as text, so a name counts for more than a type. */
static boucle_error rate(const graph_key *key, int *rating)
{
    word_set words = 0;
    const boucle_error error = key->of_edges ? header_words(key->name, &words) : BOUCLE_OK;
    *rating = !key->of_edges                 ? 0
              : span_is(key->name, "length") ? LENGTH
              : span_is(key->name, "weight") ? WEIGHT
              : words & WORD_LENGTH          ? LIKE_A_LENGTH
                                             : key->is_numeric && !(words & WORD_ID);
    return error;
}

static boucle_error guess_length(graph_keys *k, boucle_reader *r)
{
    int best = 0, second = 0;
    span other = {"", 0};
    for (size_t i = 0; i < k->count; i++) {
        const graph_key *key = &k->all[i];
        int rating;
        if (rate(key, &rating)) return BOUCLE_NO_MEMORY;
        if (rating <= second || (best && span_equal(key->name, k->length))) continue;
        other = rating > best ? k->length : key->name;
        second = rating > best ? best : rating;
        if (rating > best) k->length = key->name;
        if (rating > best) best = rating;
    }
    if (!best) return log_note(r->log, "the edges have no lengths, so each counts 1");
    if (second == best)
        return REFUSE(r, 0,
                      "the length could be \"%s\" or \"%s\"; choose with --columns length=NAME",
                      SHOWN(k->length), SHOWN(other));
    if (second >= LIKE_A_LENGTH)
        return log_note(r->log,
                        "the lengths are the attribute \"%s\"; for \"%s\", use --columns length=%s",
                        SHOWN(k->length), SHOWN(other), SHOWN(other));
    if (best > NUMERIC) return BOUCLE_OK;
    return log_note(r->log,
                    "the lengths are the attribute \"%s\"; to count edges, use --columns "
                    "length=none",
                    SHOWN(k->length));
}

static boucle_error find_length(graph_keys *k, boucle_reader *r, span wanted)
{
    char known[400] = "";
    for (size_t i = 0; i < k->count; i++) {
        const graph_key *key = &k->all[i];
        if (!key->of_edges) continue;
        if (span_equal(key->name, wanted) ||
            (!k->length.size && key->name.size == wanted.size && span_is(key->name, SHOWN(wanted))))
            k->length = key->name;
        const size_t used = strlen(known);
        if (used + sizeof(shown_text) + 2 < sizeof known)
            snprintf(known + used, sizeof known - used, "%s%s", used ? ", " : "", SHOWN(key->name));
    }
    if (k->length.size || span_is(wanted, "none")) return BOUCLE_OK;
    return REFUSE(r, 0, "the edges have no attribute \"%s\"; they have %s", SHOWN(wanted),
                  *known ? known : "none");
}

boucle_error keys_choose_length(graph_keys *k, boucle_reader *r)
{
    named_columns named;
    boucle_error error = parse_named_columns(r, FORMAT_OPEN, &named);
    if (error) return error;
    const span wanted = named.of[ROLE_LENGTH];
    if (named.of[ROLE_FROM].size || named.of[ROLE_REVERSE].size)
        return log_fail(r->log, BOUCLE_BAD_ARGUMENT, 0, "for GraphML, --columns takes length=NAME");
    error = wanted.size ? find_length(k, r, wanted) : guess_length(k, r);
    for (size_t i = 0; i < k->count && k->length.size; i++)
        if (k->all[i].of_edges && span_equal(k->all[i].name, k->length)) k->all[i].use = USE_LENGTH;
    return error;
}
