#include "read/table/arc_columns.h"

#include "read/table/evidence.h"

enum { MOST_CANDIDATES = 12 };

static bool names_start(const column *c)
{
    return names_end(c->words, WORD_FROM);
}

static bool names_finish(const column *c)
{
    return names_end(c->words, WORD_TO);
}

static bool may_be_end(const column *c)
{
    return c->counts.filled && !(c->words & (WORD_LENGTH | WORD_LATITUDE | WORD_LONGITUDE)) &&
           (c->counts.texts || c->whole);
}

/* Such as "city1" and "city2", "A" and "B", or "i" and "j". */
static bool headers_follow(span a, span b)
{
    int differences = 0;
    bool follows = false;
    for (size_t i = 0; i < a.size && a.size == b.size; i++) {
        if (a.text[i] == b.text[i]) continue;
        differences++;
        follows = b.text[i] == a.text[i] + 1 && strchr("1aiux", lower_case(a.text[i]));
    }
    return differences == 1 && follows;
}

typedef struct candidates {
    int32_t at[MOST_CANDIDATES], count;
} candidates;

static candidates list_candidates(const records *t, bool (*wanted)(const column *c))
{
    candidates found;
    found.count = list_columns(t, wanted, found.at, MOST_CANDIDATES);
    if (found.count > MOST_CANDIDATES) found.count = MOST_CANDIDATES;
    return found;
}

static void drop_candidate(candidates *c, int32_t index)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < c->count; i++)
        if (c->at[i] != index) c->at[kept++] = c->at[i];
    c->count = kept;
}

/* The columns with text or whole numbers, but for an index and for the likely length. */
static candidates unnamed_ends(const records *t, int32_t length)
{
    candidates c = list_candidates(t, may_be_end);
    drop_candidate(&c, length);
    const candidates numeric = list_candidates(t, holds_numbers);
    const bool length_named = length != NO_COLUMN || column_with(t, WORD_LENGTH) != NO_COLUMN;
    if (!length_named && numeric.count && t->column_count > 2)
        drop_candidate(&c, numeric.at[numeric.count - 1]);
    /* An index, unless it is headed as in "u, v" and the cities happen to come in order. */
    if (c.count > 2 && t->columns[c.at[0]].counts_up &&
        !headers_follow(t->columns[c.at[0]].header, t->columns[c.at[1]].header))
        drop_candidate(&c, c.at[0]);
    return c;
}

/* What speaks for two columns as the ends, from the strongest. */
typedef enum clue { NAMED_ENDS, NUMBERED_ENDS, TEXT_ENDS, ANY_ENDS } clue;

/* How well two columns do as the ends of arcs, names in common aside; 0 if not at all. */
static int rate_ends(const records *t, int32_t from, int32_t to, clue by)
{
    const column *a = &t->columns[from], *b = &t->columns[to];
    const bool follow = headers_follow(a->header, b->header);
    const bool in_order = from < to && !headers_follow(b->header, a->header);
    const word_set both = a->words | b->words;
    const word_set forward = (a->words & WORD_FROM) | (b->words & WORD_TO);
    const word_set backward = (a->words & WORD_TO) | (b->words & WORD_FROM);
    const bool told = !(both & WORD_WEAK) && !forward != !backward;
    if (from == to || (by == NUMBERED_ENDS && (!follow || both & WORD_PLACE))) return 0;
    if (by != NAMED_ENDS && (told ? !forward : !follow && !in_order)) return 0;
    if (are_hours(t, from, to)) return 0;
    /* "source" and "target" go together, and before "source_osm" and "target_osm". */
    const bool bare = a->stem.word_count == 1 && b->stem.word_count == 1 && by == NAMED_ENDS;
    return 1 + 64 * !(both & (WORD_ASIDE | WORD_WEAK) && by == NAMED_ENDS) + 32 * (follow || told) +
           16 * (a->counts.texts && b->counts.texts) +
           8 * !((a->words ^ b->words) & (WORD_NAME | WORD_ID)) + 4 * !(both & WORD_ID) + 2 * bare;
}

static boucle_error find_best_pair(const records *t, candidates froms, candidates tos, clue by,
                                   end_choice *best)
{
    *best =
        (end_choice){NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, .numbered = by == NUMBERED_ENDS};
    int first = 0, second = 0, pairs = 0;
    for (int32_t i = 0; i < froms.count * tos.count; i++) {
        const int32_t from = froms.at[i / tos.count], to = tos.at[i % tos.count];
        int32_t shared;
        int rating = rate_ends(t, from, to, by);
        if (!rating) continue;
        const boucle_error error = count_shared(t, from, to, &shared);
        if (error) return error;
        pairs++;
        rating += 128 * (shared > 0);
        if (rating > first) {
            *best =
                (end_choice){from, to, best->from, best->to, shared, .numbered = best->numbered};
            second = first;
            first = rating;
        } else if (rating > second) {
            best->rival_from = from;
            best->rival_to = to;
            second = rating;
        }
    }
    best->tied = first && first == second;
    if (second < 128 && !best->tied) best->rival_from = best->rival_to = NO_COLUMN;
    best->plain =
        by == NAMED_ENDS ? pairs == 1 : froms.count == 2 && (t->header == NO_ROW || best->numbered);
    return BOUCLE_OK;
}

/* A weaker clue wins if its columns have more names in common, where those of the stronger have
 * none, or only the two of a yes and a no. */
static bool outweighs(const end_choice *weaker, clue by, const end_choice *stronger, bool headed)
{
    if (stronger->from == NO_COLUMN) return true;
    if (headed) return by == NUMBERED_ENDS && weaker->shared && !stronger->shared;
    return weaker->shared > stronger->shared && (by == TEXT_ENDS || weaker->shared > 2);
}

boucle_error choose_ends(const records *t, int32_t length, end_choice *chosen)
{
    boucle_error error = find_best_pair(t, list_candidates(t, names_start),
                                        list_candidates(t, names_finish), NAMED_ENDS, chosen);
    const bool headed = chosen->from != NO_COLUMN;
    for (clue by = NUMBERED_ENDS; !error && by <= ANY_ENDS; by++) {
        if (headed ? chosen->shared || by > NUMBERED_ENDS : by == ANY_ENDS && chosen->shared > 2)
            break;
        const candidates c =
            by == TEXT_ENDS ? list_candidates(t, holds_text) : unnamed_ends(t, length);
        end_choice next;
        error = find_best_pair(t, c, c, by, &next);
        if (!error && outweighs(&next, by, chosen, headed)) *chosen = next;
    }
    return error;
}

int rate_length(const records *t, int32_t index, arc_columns ends)
{
    const column *c = &t->columns[index];
    if (index == ends.from || index == ends.to) return 0;
    /* A length each way also says which roads are one-way, and so accounts for most. */
    if (find_reverse(t, index) != NO_COLUMN && !holds_text(c))
        return c->words & WORD_LENGTH
                   ? 6 + 2 * ((c->words & WORD_DISTANCE) != 0) + (c->stem.word_count == 1)
                   : 4;
    const bool of_one_end =
        !(c->words & WORD_WEAK) && !(c->words & WORD_FROM) != !(c->words & WORD_TO);
    if (c->words & WORD_LENGTH && !(c->words & WORD_TIME && of_one_end)) {
        if (!holds_numbers(c)) return c->words & (WORD_ASIDE | WORD_NAME) ? 0 : 3;
        return c->words & WORD_DISTANCE ? 5 : 4;
    }
    if (!holds_numbers(c)) return 0;
    const bool is_index = c->counts_up && index < ends.from && index < ends.to;
    const word_set others = WORD_ID | WORD_ASIDE | WORD_PLACE | WORD_ONE_WAY;
    return is_index || of_one_end || c->words & others ? UNLIKELY_LENGTH : POSSIBLE_LENGTH;
}
