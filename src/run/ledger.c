#include "run/ledger_layout.h"

#include "base/memory.h"
#include "platform/platform.h"

#include <string.h>

/* The checker keeps so many cuts, unless one sum and its splits need more. */
enum { USUAL_SLOTS = 4096, NUMBER_SIZE = 42 };

static bool note(ledger *l, bool fine, boucle_error otherwise)
{
    if (!fine && !l->error) l->error = otherwise;
    return !l->error;
}

#define HAS_ROOM(l, list, more) \
    note(l, RESERVE((list).at, (list).capacity, (list).count + (more)), BOUCLE_NO_MEMORY)

static void add_branch(ledger *l)
{
    if (HAS_ROOM(l, l->branches, 1))
        l->branches.at[l->branches.count++] =
            (branch){NONE, NONE, NONE, .bound = BOUCLE_NO_BOUND, BOUCLE_NO_BOUND};
}

ledger *ledger_new(void)
{
    ledger *l = alloc_zeroed(1, sizeof *l);
    if (!l) return NULL;
    memset(l->buckets, NONE, sizeof l->buckets);
    add_branch(l);
    l->spool = open_scratch_file();
    note(l, l->spool, BOUCLE_WRITE_FAILED);
    return l;
}

void ledger_free(ledger *l)
{
    if (!l) return;
    if (l->spool) (void)fclose(l->spool);
    void *const lists[] = {l->text.at,     l->uses.at, l->entries.at,
                           l->branches.at, l->cuts.at, l->slots.at};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) free(lists[i]);
    free(l);
}

boucle_error ledger_error(const ledger *l)
{
    return l->error;
}

void ledger_put(ledger *l, const char *words)
{
    const size_t size = strlen(words);
    if (!HAS_ROOM(l, l->text, size + 1)) return;
    memcpy(l->text.at + l->text.count, words, size + 1);
    l->text.count += size;
}

void ledger_put_number(ledger *l, int128 number)
{
    char digits[NUMBER_SIZE] = {0}, *first = digits + NUMBER_SIZE - 1;
    int128 rest = number < 0 ? -number : number;
    for (; rest > INT64_MAX; rest /= 10) *--first = (char)('0' + rest % 10);
    int64_t small = (int64_t)rest;
    do *--first = (char)('0' + small % 10);
    while (small /= 10);
    if (number < 0) *--first = '-';
    *--first = ' ';
    ledger_put(l, first);
}

static stored store(ledger *l, const void *bytes, size_t size)
{
    if (l->was_read) note(l, !fseeko(l->spool, 0, SEEK_END), BOUCLE_WRITE_FAILED);
    l->was_read = false;
    if (!l->error && size) note(l, fwrite(bytes, size, 1, l->spool), BOUCLE_WRITE_FAILED);
    l->spooled += (int64_t)size;
    return (stored){l->spooled - (int64_t)size, size};
}

static stored store_text(ledger *l)
{
    const stored text = store(l, l->text.at, l->text.count);
    l->text.count = 0;
    return text;
}

int32_t ledger_find_cut(const ledger *l, uint64_t hash)
{
    int32_t cut = l->buckets[hash % BUCKETS];
    while (cut != NO_CUT && l->cuts.at[cut].hash != hash) cut = l->cuts.at[cut].next_in_bucket;
    return cut;
}

int32_t ledger_end_cut(ledger *l, uint64_t hash)
{
    if (!HAS_ROOM(l, l->cuts, 1)) return NO_CUT;
    int32_t *bucket = &l->buckets[hash % BUCKETS];
    l->cuts.at[l->cuts.count] = (known_cut){hash, store_text(l), *bucket, .slot = NONE};
    return *bucket = (int32_t)l->cuts.count++;
}

void ledger_use_cut(ledger *l, int32_t cut, int128 multiplier)
{
    if (HAS_ROOM(l, l->uses, 1)) l->uses.at[l->uses.count++] = (use){multiplier, cut};
}

void ledger_end_sum(ledger *l, int32_t number, int64_t scale, int64_t bound)
{
    if (!HAS_ROOM(l, l->entries, 1)) return;
    branch *b = &l->branches.at[number];
    const stored text = store_text(l), uses = store(l, l->uses.at, l->uses.count * sizeof(use));
    l->uses.count = 0;
    b->last = *(b->last == NONE ? &b->first : &l->entries.at[b->last].next) =
        (int32_t)l->entries.count;
    l->entries.at[l->entries.count++] = (entry){text, uses, scale, bound, NONE, scale == NONE};
    b->bound = max64(b->bound, bound);
}

void ledger_rely(ledger *l, int32_t number)
{
    if (!l->error) l->entries.at[l->branches.at[number].last].needed = true;
}

void ledger_end_lines(ledger *l, int32_t number)
{
    ledger_end_sum(l, number, NONE, BOUCLE_NO_BOUND);
}

void ledger_close(ledger *l, int32_t number)
{
    if (!l->error) l->branches.at[number].bound = BOUCLE_NO_TOUR;
}

int32_t ledger_branch(ledger *l, int32_t number, ledger_split split)
{
    if (l->error) return 0;
    const branch *b = &l->branches.at[number];
    if (b->sides != NONE && b->split.cut == split.cut && b->split.from == split.from &&
        b->split.to == split.to && b->split.below == split.below)
        return b->sides;
    add_branch(l);
    add_branch(l);
    if (l->error) return 0;
    l->branches.at[number].split = split;
    return l->branches.at[number].sides = (int32_t)l->branches.count - 2;
}

int64_t ledger_bound(ledger *l)
{
    if (l->error) return BOUCLE_NO_BOUND;
    branch *all = l->branches.at;
    for (branch *b = all + l->branches.count; b-- > all;)
        b->total = b->sides == NONE
                       ? b->bound
                       : max64(b->bound, min64(all[b->sides].total, all[b->sides + 1].total));
    return all->total;
}

/* ---- Writing: the text at hand gathers the proof's next lines ---- */

void ledger_fetch(ledger *l, stored from, void *into)
{
    if (l->error || !from.size) return;
    l->was_read = true;
    note(l, !fseeko(l->spool, from.offset, SEEK_SET) && fread(into, from.size, 1, l->spool),
         BOUCLE_WRITE_FAILED);
}

static void put_stored(ledger *l, stored text)
{
    if (!HAS_ROOM(l, l->text, text.size + 1)) return;
    ledger_fetch(l, text, l->text.at + l->text.count);
    l->text.count += text.size;
}

/* Takes the slots in turn, but none that this sum or a split above needs. */
static int32_t free_slot(ledger *l)
{
    for (size_t tries = l->slots.count < USUAL_SLOTS ? 0 : l->slots.count; tries; tries--) {
        const size_t slot = l->next_slot++ % l->slots.count;
        known_cut *holder = &l->cuts.at[l->slots.at[slot]];
        if (holder->splits || holder->used_at == l->now) continue;
        holder->slot = NONE;
        return (int32_t)slot;
    }
    return HAS_ROOM(l, l->slots, 1) ? (int32_t)l->slots.count++ : NONE;
}

static void define(ledger *l, int32_t cut)
{
    known_cut *k = &l->cuts.at[cut];
    if (k->slot != NONE || (k->slot = free_slot(l)) == NONE) return;
    l->slots.at[k->slot] = cut;
    ledger_put(l, "cut");
    ledger_put_number(l, k->slot);
    put_stored(l, k->text);
}

static void put_sum(ledger *l, const entry *sum)
{
    const size_t count = sum->uses.size / sizeof(use);
    if (HAS_ROOM(l, l->uses, count)) ledger_fetch(l, sum->uses, l->uses.at);
    if (l->error) return;
    l->now++;
    for (size_t i = 0; i < count; i++) l->cuts.at[l->uses.at[i].cut].used_at = l->now;
    for (size_t i = 0; i < count; i++) define(l, (int32_t)l->uses.at[i].cut);
    ledger_put(l, "sum");
    ledger_put_number(l, sum->scale);
    ledger_put(l, count ? "\ncuts" : "");
    for (size_t i = 0; i < count; i++) {
        ledger_put_number(l, l->cuts.at[l->uses.at[i].cut].slot);
        ledger_put_number(l, l->uses.at[i].multiplier);
    }
    ledger_put(l, "\n");
    put_stored(l, sum->text);
    ledger_put(l, "end\n");
}

static void put_split(ledger *l, ledger_split split)
{
    if (split.cut != NO_CUT) {
        define(l, split.cut);
        l->cuts.at[split.cut].splits++;
    }
    ledger_put(l, split.cut == NO_CUT ? "split arc" : "split cut");
    ledger_put_number(l, split.cut == NO_CUT ? split.from : l->cuts.at[split.cut].slot);
    ledger_put_number(l, split.cut == NO_CUT ? split.to : split.below);
    ledger_put(l, "\n");
}

boucle_error ledger_write(ledger *l, int64_t claim, boucle_write_fn *write, void *user)
{
    /* The branches still to write; below the sides of each stands its complement, to end its split.
     */
    int32_t *stack = alloc_array(l->branches.count + 1, sizeof *stack), depth = 0;
    if (note(l, stack, BOUCLE_NO_MEMORY)) stack[depth++] = 0;
    while (depth && !l->error) {
        const int32_t number = stack[--depth];
        const branch *b = &l->branches.at[number < 0 ? ~number : number];
        if (number < 0 && b->split.cut != NO_CUT) l->cuts.at[b->split.cut].splits--;
        if (number < 0) continue;
        for (int32_t i = b->first; i != NONE && !l->error; i = l->entries.at[i].next) {
            const entry *e = &l->entries.at[i];
            if (e->scale == NONE) put_stored(l, e->text);
            if (e->scale != NONE && (e->needed || e->bound >= claim)) put_sum(l, e);
            if (e->bound >= claim) break;
        }
        if (b->bound >= claim) {
            ledger_put(l, "done\n");
        } else if (note(l, b->sides != NONE, BOUCLE_INTERNAL)) {
            put_split(l, b->split);
            stack[depth++] = ~number;
            stack[depth++] = b->sides + 1;
            stack[depth++] = b->sides;
        }
        if (!l->error) note(l, write(user, l->text.at, l->text.count), BOUCLE_WRITE_FAILED);
        l->text.count = 0;
    }
    free(stack);
    return l->error;
}
