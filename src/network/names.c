/* A hash table of spellings. It ignores the case of ASCII letters by itself, so that most names
 * need one entry; any other name gets a second for its folded form, computed once a spelling. */
#include "network/names.h"

#include "base/memory.h"
#include "network/network.h"

#include <string.h>
#include <utf8proc.h>

#define EACH_BYTE UINT64_C(0x0101010101010101)

enum { SLOTS_IN_CACHE = 1 << 14 };

typedef struct spelling {
    int32_t city;
    uint32_t size : 31, is_first : 1; /* of its city */
    char text[];                      /* ends in a zero byte */
} spelling;

typedef struct slot {
    uint32_t hash, place; /* in the store; 0 if the slot is free */
} slot;

struct names {
    name_matching matching;
    uint32_t *store; /* spellings, one after another, from index 1 */
    size_t store_size, store_capacity;
    slot *slots; /* a power of two, at most half of them taken */
    size_t slot_count, taken;
    uint32_t *first_spelling; /* [count], in the store */
    size_t count, capacity;
};

static const spelling *spelling_at(const name_table *all, uint32_t place)
{
    return (const spelling *)(all->store + place);
}

/* Up to eight bytes from `at` on, in lower case if case does not count. */
static inline uint64_t word_at(const name_table *all, span name, size_t at)
{
    uint64_t word = 0;
    if (name.size >= sizeof word)
        memcpy(&word, name.text + (at + sizeof word < name.size ? at : name.size - sizeof word),
               sizeof word);
    else
        for (size_t i = 0; i < name.size; i++) word = word << 8 | (unsigned char)name.text[i];
    if (all->matching != MATCH_ANY_CASE) return word;
    const uint64_t low = word & 0x7f * EACH_BYTE;
    const uint64_t capitals = (low + (0x80 - 'A') * EACH_BYTE) & ~(low + (0x7f - 'Z') * EACH_BYTE);
    return word | (capitals & ~word & 0x80 * EACH_BYTE) >> 2;
}

static uint32_t hash_of(const name_table *all, span name)
{
    uint64_t hash = name.size;
    for (size_t at = 0; at < name.size; at += 8) {
        hash = (hash ^ word_at(all, name, at)) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 32;
    }
    return (uint32_t)(hash * UINT64_C(0x9e3779b97f4a7c15) >> 32);
}

static bool spells(const name_table *all, const spelling *s, span name)
{
    if (s->size != name.size) return false;
    for (size_t at = 0; at < name.size; at += 8)
        if (word_at(all, name, at) != word_at(all, (span){s->text, s->size}, at)) return false;
    return true;
}

static const spelling *look_up(const name_table *all, span name, uint32_t hash)
{
    if (!all->slot_count) return NULL;
    for (size_t i = hash;; i++) {
        const slot s = all->slots[i & (all->slot_count - 1)];
        if (!s.place) return NULL;
        if (s.hash == hash && spells(all, spelling_at(all, s.place), name))
            return spelling_at(all, s.place);
    }
}

static int32_t city_spelled(const name_table *all, span name)
{
    const spelling *s = look_up(all, name, hash_of(all, name));
    return s ? s->city : NO_CITY;
}

static void put_slot(slot *slots, size_t count, slot s)
{
    size_t i = s.hash;
    while (slots[i & (count - 1)].place) i++;
    slots[i & (count - 1)] = s;
}

/* For `more` entries. `r` may be NULL. */
static bool make_room(name_table *all, size_t more, run *r)
{
    if (2 * (all->taken + more) <= all->slot_count) return true;
    const size_t count = all->slot_count ? 2 * all->slot_count : 64;
    slot *slots = alloc_zeroed(count, sizeof *slots);
    if (!slots) return false;
    for (size_t i = 0; i < all->slot_count; i++) {
        if (all->slots[i].place) put_slot(slots, count, all->slots[i]);
        if (r && run_spend(r, 1)) {
            free(slots);
            return false;
        }
    }
    free(all->slots);
    all->slots = slots;
    all->slot_count = count;
    return true;
}

boucle_error names_expect(name_table *all, const span *names, size_t count, run *r)
{
    if (all->slot_count < SLOTS_IN_CACHE) return BOUCLE_OK;
    if (!make_room(all, 2 * count, r)) return r->over ? BOUCLE_CANCELLED : BOUCLE_NO_MEMORY;
    const size_t mask = all->slot_count - 1;
    uint32_t hashes[MOST_NAMES_EXPECTED];
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_of(all, names[i]);
        __builtin_prefetch(&all->slots[hashes[i] & mask]);
    }
    for (size_t i = 0; i < count; i++) {
        size_t at = hashes[i] & mask;
        while (all->slots[at].place && all->slots[at].hash != hashes[i]) at = (at + 1) & mask;
        const spelling *s = spelling_at(all, all->slots[at].place);
        __builtin_prefetch(s);
        __builtin_prefetch(s->text + (all->slots[at].place ? names[i].size : 0));
    }
    return BOUCLE_OK;
}

static bool insert(name_table *all, span name, uint32_t hash, int32_t city)
{
    const size_t end = all->store_size + (sizeof(spelling) + name.size) / sizeof *all->store + 1;
    if (end > UINT32_MAX || name.size > INT32_MAX || !make_room(all, 1, NULL) ||
        !RESERVE(all->store, all->store_capacity, end))
        return false;
    spelling *s = (spelling *)(all->store + all->store_size);
    s->city = city;
    s->size = (uint32_t)name.size & INT32_MAX;
    s->is_first = all->first_spelling[city] == all->store_size;
    memcpy(s->text, name.text, name.size);
    s->text[name.size] = '\0';
    put_slot(all->slots, all->slot_count, (slot){hash, (uint32_t)all->store_size});
    all->store_size = end;
    all->taken++;
    return true;
}

/* Gives NULL for text that is not UTF-8. */
static boucle_error transform(span name, int options, char **result)
{
    /* This is utf8proc_map, but for a guess at the size that spares its first pass. */
    const utf8proc_option_t all_options = UTF8PROC_STABLE | UTF8PROC_COMPOSE | options;
    *result = NULL;
    for (utf8proc_ssize_t room = (utf8proc_ssize_t)name.size + 8, count;; room = count) {
        utf8proc_int32_t *characters = alloc_array((size_t)room + 1, sizeof *characters);
        if (!characters) return BOUCLE_NO_MEMORY;
        count = utf8proc_decompose((const utf8proc_uint8_t *)name.text, (utf8proc_ssize_t)name.size,
                                   characters, room, all_options);
        if (count >= 0 && count <= room && utf8proc_reencode(characters, count, all_options) >= 0) {
            *result = (char *)characters;
            return BOUCLE_OK;
        }
        free(characters);
        if (count <= room) return BOUCLE_OK;
    }
}

/* Looks a name up by its folded form, which is NULL where the table's own matching is enough. */
static boucle_error look_up_folded(const name_table *all, span name, char **folded, int32_t *city)
{
    *folded = NULL;
    if (all->matching == MATCH_BYTES || is_ascii(name)) return BOUCLE_OK;
    const boucle_error error =
        transform(name, all->matching == MATCH_ANY_CASE ? UTF8PROC_CASEFOLD : 0, folded);
    if (!*folded) return error;
    *city = city_spelled(all, span_of(*folded));
    return BOUCLE_OK;
}

boucle_error names_find(const name_table *all, span name, int32_t *city)
{
    *city = city_spelled(all, name);
    if (*city != NO_CITY) return BOUCLE_OK;
    char *folded;
    const boucle_error error = look_up_folded(all, name, &folded, city);
    free(folded);
    return error;
}

static bool insert_if_new(name_table *all, const char *text, int32_t city)
{
    const span name = {text, strlen(text)};
    const uint32_t hash = hash_of(all, name);
    return look_up(all, name, hash) || insert(all, name, hash, city);
}

boucle_error names_add(name_table *all, span name, int32_t *city, bool *respelled)
{
    const uint32_t hash = hash_of(all, name);
    const spelling *s = look_up(all, name, hash);
    *city = s ? s->city : NO_CITY;
    if (respelled) *respelled = s && (!s->is_first || memcmp(s->text, name.text, name.size));
    if (*city != NO_CITY) return BOUCLE_OK;
    if (!RESERVE(all->first_spelling, all->capacity, all->count + 1)) return BOUCLE_NO_MEMORY;
    char *folded;
    const boucle_error error = look_up_folded(all, name, &folded, city);
    if (error) return error;
    if (respelled) *respelled = *city != NO_CITY;
    if (*city == NO_CITY) {
        *city = (int32_t)all->count;
        all->first_spelling[all->count++] = (uint32_t)all->store_size;
    }
    const bool stored =
        insert(all, name, hash, *city) && (!folded || insert_if_new(all, folded, *city));
    free(folded);
    return stored ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

name_table *names_new(name_matching matching)
{
    name_table *all = alloc_array(1, sizeof *all);
    if (all) *all = (name_table){.matching = matching, .store_size = 1};
    return all;
}

void names_free(name_table *all)
{
    if (!all) return;
    free(all->store);
    free(all->slots);
    free(all->first_spelling);
    free(all);
}

name_matching names_matching(const name_table *all)
{
    return all->matching;
}

int32_t names_count(const name_table *all)
{
    return (int32_t)all->count;
}

span names_get(const name_table *all, int32_t city)
{
    const spelling *s = spelling_at(all, all->first_spelling[city]);
    return (span){s->text, s->size};
}

boucle_error name_skeleton(span name, char **skeleton)
{
    const boucle_error error = transform(
        name, UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK | UTF8PROC_COMPAT | UTF8PROC_LUMP, skeleton);
    if (error || *skeleton) return error;
    *skeleton = alloc_zeroed(1, 1);
    return *skeleton ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}
