#include "saved/pieces.h"

#include "base/memory.h"
#include "platform/platform.h"
#include "run/ledger_layout.h"

#include <string.h>

#define PREFIX "proof-"
enum { NAME_SIZE = sizeof PREFIX + 16 };

static bool is_piece(const char *name)
{
    return !strncmp(name, PREFIX, strlen(PREFIX)) && strlen(name) == NAME_SIZE - 1;
}

static void look_for_piece(void *found, const char *name)
{
    *(bool *)found |= is_piece(name);
}

bool has_pieces(const saved_run *s)
{
    bool found = false;
    list_folder(s->folder, look_for_piece, &found);
    return found;
}

/* Reading makes the calls that the search made, on a ledger that may hold other pieces. */
typedef struct piece {
    record r;
    ledger *l;
    int32_t *cuts, *branches; /* when reading: each one's number in that ledger, or NONE */
    size_t cut_count, branch_count;
    int64_t cutoff;
} piece;

static int64_t record_any(record *r, int64_t value)
{
    record_wide(r, &value, INT64_MIN, INT64_MAX);
    return value;
}

static int32_t record_below(record *r, int64_t value, int64_t least, size_t limit)
{
    record_wide(r, &value, least, (int64_t)limit - 1);
    return (int32_t)value;
}

/* Text that is read becomes the ledger's text at hand, if it is `wanted`. */
static void record_stored(piece *p, stored text, bool wanted)
{
    ledger *l = p->l;
    if (!RESERVE(l->text.at, l->text.capacity, text.size + 1)) record_fail(&p->r, BOUCLE_NO_MEMORY);
    if (!p->r.error) ledger_fetch(l, text, l->text.at);
    const char *words = l->text.at;
    record_text(&p->r, &words, &text.size);
    if (!p->r.reading || !wanted || p->r.error) return;
    if (RESERVE(l->text.at, l->text.capacity, text.size + 1))
        memcpy(l->text.at, words, l->text.count = text.size);
    else
        record_fail(&p->r, BOUCLE_NO_MEMORY);
}

static void record_cuts(piece *p)
{
    record *r = &p->r;
    record_key(r, "cuts");
    record_array(r, &p->cuts, &p->cut_count, sizeof *p->cuts);
    for (size_t i = 0; i < p->cut_count && !r->error; i++) {
        const known_cut k = r->reading ? (known_cut){0} : p->l->cuts.at[i];
        record_key(r, "cut");
        const uint64_t hash = (uint64_t)record_any(r, (int64_t)k.hash);
        const int32_t known = ledger_find_cut(p->l, hash);
        record_stored(p, k.text, known == NO_CUT);
        if (r->reading)
            p->cuts[i] = known == NO_CUT && !r->error ? ledger_end_cut(p->l, hash) : known;
    }
}

/* When reading, `into` is the branch that gets it, or NONE. */
static void record_entry(piece *p, entry e, int32_t into)
{
    record *r = &p->r;
    ledger *l = p->l;
    record_key(r, "sum");
    record_wide(r, &e.scale, NONE, INT64_MAX);
    e.bound = record_any(r, e.bound);
    record_flag(r, &e.needed);
    /* Lines such as `cover` are the same in each piece, and may stand only once. */
    if (e.scale == NONE && into != NONE && l->branches.at[into].first != NONE) into = NONE;
    const int32_t count =
        record_below(r, (int64_t)(e.uses.size / sizeof(use)), 0, p->cut_count + 1);
    if (!RESERVE(l->uses.at, l->uses.capacity, count)) record_fail(r, BOUCLE_NO_MEMORY);
    if (!r->error) ledger_fetch(l, e.uses, l->uses.at);
    for (int32_t i = 0; i < count && !r->error; i++) {
        const use u = r->reading ? (use){0} : l->uses.at[i];
        const int32_t cut = record_below(r, (int64_t)u.cut, 0, p->cut_count);
        const int64_t high = record_any(r, (int64_t)(u.multiplier >> 62));
        const int64_t low = record_any(r, (int64_t)(u.multiplier & (INT64_MAX >> 1)));
        if (into != NONE && !r->error)
            ledger_use_cut(l, p->cuts[cut], (int128)high * (INT64_C(1) << 62) + low);
    }
    record_stored(p, e.text, into != NONE);
    if (into == NONE || r->error) return;
    ledger_end_sum(l, into, e.scale, e.bound);
    if (e.needed) ledger_rely(l, into);
}

/* A part that was worked on twice may have been split in two ways. The one that closed it stays. */
static void record_split(piece *p, branch b, size_t number, int32_t into)
{
    record *r = &p->r;
    record_key(r, "sides");
    b.sides = record_below(r, b.sides, NONE, p->branch_count - 1);
    if (b.sides == NONE) return;
    record_expect(r, (size_t)b.sides > number);
    b.split.cut = record_below(r, b.split.cut, NO_CUT, p->cut_count);
    record_int(r, &b.split.from, 0, INT32_MAX);
    record_int(r, &b.split.to, 0, INT32_MAX);
    b.split.below = record_any(r, b.split.below);
    if (into == NONE || r->error || p->l->branches.at[into].total >= p->cutoff) return;
    if (b.split.cut != NO_CUT) b.split.cut = p->cuts[b.split.cut];
    p->branches[b.sides] = ledger_branch(p->l, into, b.split);
    p->branches[b.sides + 1] = p->branches[b.sides] + 1;
}

static void record_ledger(piece *p)
{
    record *r = &p->r;
    ledger *l = p->l;
    record_cuts(p);
    record_key(r, "branches");
    record_array(r, &p->branches, &p->branch_count, sizeof *p->branches);
    for (size_t i = 0; r->reading && i < p->branch_count; i++) p->branches[i] = i ? NONE : 0;
    for (size_t i = 0; i < p->branch_count && !r->error && !l->error; i++) {
        const branch b = r->reading ? (branch){.first = NONE} : l->branches.at[i];
        const int32_t into = r->reading ? p->branches[i] : NONE;
        int32_t count = 0;
        for (int32_t e = b.first; e != NONE; e = l->entries.at[e].next) count++;
        bool closed = b.bound == NO_TOUR;
        record_key(r, "branch");
        record_flag(r, &closed);
        record_int(r, &count, 0, INT32_MAX);
        for (int32_t e = b.first; count-- && !r->error; e = r->reading ? e : l->entries.at[e].next)
            record_entry(p, r->reading ? (entry){0} : l->entries.at[e], into);
        if (closed && into != NONE && !r->error) ledger_close(l, into);
        record_split(p, b, i, into);
    }
    if (l->error) record_fail(r, l->error);
}

boucle_error store_piece(const saved_run *s, ledger *l, boucle_log *log)
{
    piece p = {record_begin("piece"), l, .cut_count = l->cuts.count,
               .branch_count = l->branches.count};
    record_run_and_tour(&p.r, (saved_run *)s);
    record_ledger(&p);
    record_seal(&p.r);
    char name[NAME_SIZE];
    (void)snprintf(name, sizeof name, PREFIX "%016llx", (unsigned long long)p.r.checksum);
    record_store(&p.r, s->folder, name);
    return finish_record(&p.r, s->folder, name, log);
}

/* A file is only read once its checksum holds, so one that is damaged adds nothing. */
static boucle_error join_piece(saved_run *s, ledger *l, const char *name, boucle_log *log)
{
    piece p = {record_load("piece", s->folder, name), .l = l};
    record_run_and_tour(&p.r, s);
    p.cutoff = s->best.length;
    ledger_bound(l);
    record_ledger(&p);
    free(p.cuts);
    free(p.branches);
    boucle_log fault = {0};
    const boucle_error error = finish_record(&p.r, s->folder, name, &fault);
    if (!error || error == BOUCLE_NO_MEMORY || l->error) return error;
    return log_note(log, "%s", fault.message);
}

typedef struct piece_names {
    char (*at)[NAME_SIZE];
    size_t count, capacity;
    bool lacks_some;
} piece_names;

static void gather_piece(void *list, const char *name)
{
    piece_names *names = list;
    if (!is_piece(name)) return;
    if (RESERVE(names->at, names->capacity, names->count + 1))
        memcpy(names->at[names->count++], name, NAME_SIZE);
    else
        names->lacks_some = true;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(a, b);
}

boucle_error join_pieces(saved_run *s, ledger *l, boucle_log *log)
{
    piece_names names = {0};
    const bool listed = list_folder(s->folder, gather_piece, &names) && !names.lacks_some;
    boucle_error error = listed ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    if (names.count) qsort(names.at, names.count, sizeof *names.at, compare_names);
    for (size_t i = 0; i < names.count && !error; i++) error = join_piece(s, l, names.at[i], log);
    free(names.at);
    return error;
}
