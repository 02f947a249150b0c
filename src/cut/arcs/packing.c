#include "cut/arcs/packing.h"

#include "cut/arcs/arc_rows.h"

/* Which function makes a cut. But for the last, that is its family's divisor. */
enum { OF_TABLE, OF_PATH, OF_ZERO_HALF, OF_PLACES };

void pack_arc(const model *m, int32_t j, word_list *out)
{
    put_words(out, ((const core *)m)->arcs[j].ends, 2);
}

boucle_error unpack_arc(model *m, word_reader *in, int32_t *j)
{
    core *c = (core *)m;
    const int32_t from = take_between(in, 0, c->network->city_count - 1);
    const int32_t to = take_between(in, 0, c->network->city_count - 1);
    const int64_t length = network_length(c->network, from, to);
    if (length != NO_ARC && !core_add(c, (arc){from, to, length})) return BOUCLE_NO_MEMORY;
    *j = length == NO_ARC ? NO_COLUMN : core_find(c, from, to);
    return BOUCLE_OK;
}

void pack_cut(const row *packed, word_list *out)
{
    const cut *c = ((const recipe *)packed->recipe)->cut;
    const int32_t family = c->kind == CUT_LATE_PATH ? OF_PLACES : c->family->divisor;
    put_word(out, family);
    put_word(out, c->set_count);
    for (int32_t i = 0; i < c->set_count; i++) {
        put_word(out, c->sets[i].count);
        put_words(out, c->sets[i].cities, (size_t)c->sets[i].count);
    }
    if (family == OF_PATH) {
        put_words(out, (int32_t[]){c->handle_count, c->tooth_count}, 2);
        put_wide(out, c->turned);
    }
    if (family == OF_PLACES) put_word(out, c->most);
    if (family != OF_TABLE) return;
    put_words(out, (int32_t[]){(int32_t)c->kind, c->most}, 2);
    for (int32_t cell = 0; cell < c->set_count * c->set_count; cell++)
        put_word(out, c->table[cell]);
}

static city_set take_set(word_reader *in, int32_t city_count)
{
    const int32_t count = take_between(in, 0, city_count);
    const city_set set = {in->next, count};
    for (int32_t i = 0, city = -1; i < count; i++)
        city = take_between(in, city + 1, city_count - 1);
    return set;
}

/* NULL without memory, or if the reader has failed. */
static cut *take_cut(word_reader *in, int32_t city_count)
{
    const int32_t family = take_between(in, OF_TABLE, OF_PLACES);
    const int32_t count =
        take_between(in, family == OF_ZERO_HALF ? ZERO_HALF_SIDES : 1, MAX_CUT_SETS);
    city_set sets[MAX_CUT_SETS];
    for (int32_t i = 0; i < count; i++) sets[i] = take_set(in, city_count);
    if (family == OF_ZERO_HALF) return in->failed ? NULL : cut_zero_half(sets, count, city_count);
    if (family == OF_PLACES) {
        const int32_t most = take_between(in, 0, city_count);
        return in->failed ? NULL : cut_of_places(sets, count, most, city_count);
    }
    if (family == OF_PATH) {
        const int32_t handles = take_between(in, 0, count), teeth = take_between(in, 0, count);
        const uint64_t turned = take_wide(in);
        cut *path = in->failed ? NULL : cut_of_path(sets, handles, count, teeth, city_count);
        if (path) path->turned ^= turned;
        return path;
    }
    const cut_kind kind = (cut_kind)take_between(in, 0, CUT_KIND_COUNT - 1);
    const int32_t most = take_any(in);
    uint8_t table[MAX_CUT_SETS * MAX_CUT_SETS];
    for (int32_t cell = 0; cell < count * count; cell++)
        table[cell] = (uint8_t)take_between(in, 0, UINT8_MAX);
    return in->failed ? NULL : cut_of_table(kind, sets, count, table, most, city_count);
}

boucle_error unpack_cut(model *m, word_reader *in, row_sink *rows)
{
    core *c = (core *)m;
    cut *taken = take_cut(in, c->network->city_count);
    return in->failed ? BOUCLE_BAD_INPUT : add_cut_row(c, taken, rows);
}

subject subject_of_arcs(const model *m, const row *summed, int32_t j, int32_t room[2])
{
    if (!summed) {
        for (int end = 0; end < 2; end++) room[end] = ((const core *)m)->arcs[j].ends[end];
        return (subject){m->branches_on, 2, room};
    }
    const city_set set = ((const recipe *)summed->recipe)->cut->sets[0];
    return (subject){ON_SET, set.count, set.cities};
}

boucle_error find_arcs(model *m, subject s, row_sink *rows, int32_t *j)
{
    core *c = (core *)m;
    if (s.kind != ON_SET) return unpack_arc(m, &(word_reader){s.units, 2, false}, j);
    const city_set set = {s.units, s.count};
    return add_cut_row(c, cut_of_path(&set, 0, 1, 1, c->network->city_count), rows);
}
