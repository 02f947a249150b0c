#include "solve/best_cell.h"

#include "base/numbers.h"
#include "solve/pipeline.h"
#include "solve/ruled.h"

#include <string.h>

enum { MOST_CITIES_TO_BOUND = 500, SCALE = 256, MOST_ASCENTS = 100, IDLE_ASCENTS = 4 };
/* With these, no sum over a tree of that many cities overflows. */
#define LONGEST_TO_SCALE (INT64_C(1) << 42)
#define FAR (INT64_C(1) << 52)

static void prepare_bound(cell_solver *s, arena *memory)
{
    const network *g = s->list->g;
    const int32_t n = g->city_count;
    if (!s->list->symmetric || n > MOST_CITIES_TO_BOUND) return;
    s->penalty = ARENA_ZEROED(memory, int64_t, n);
    s->nearest = ARENA_ARRAY(memory, int64_t, n);
    s->degree = ARENA_ARRAY(memory, int32_t, n);
    s->waiting = ARENA_ARRAY(memory, int32_t, n);
    s->via = ARENA_ARRAY(memory, int32_t, n);
    int64_t *scaled = ARENA_ARRAY(memory, int64_t, n * n);
    if (memory->failed) return;
    for (int32_t i = 0; i < n * n; i++) {
        const int64_t length = network_length(g, i / n, i % n);
        if (length != NO_ARC && magnitude(length) > LONGEST_TO_SCALE) return;
        scaled[i] = length == NO_ARC ? FAR : length * SCALE;
    }
    s->scaled = scaled;
}

bool cell_solver_new(const best_list *list, arena *memory, cell_solver *s)
{
    const int32_t n = list->g->city_count;
    *s = (cell_solver){list, .city_of = ARENA_ARRAY(memory, int32_t, n + 1)};
    s->index_of = ARENA_ARRAY(memory, int32_t, n);
    s->place = ARENA_ARRAY(memory, int32_t, n);
    s->next = ARENA_ARRAY(memory, int32_t, n + 1);
    s->barred_from_tip = ARENA_ARRAY(memory, bool, n);
    s->barred_from_first = ARENA_ARRAY(memory, bool, n);
    prepare_bound(s, memory);
    return !memory->failed;
}

void enter_cell(cell_solver *s, const cell *cells, int32_t index)
{
    const best_list *l = s->list;
    const cell *c = s->cell = &cells[index];
    const int32_t n = l->g->city_count, first = c->order[0], last = c->order[c->fixed - 1];
    memset(s->barred_from_tip, 0, (size_t)n);
    memset(s->barred_from_first, 0, (size_t)n);
    /* An arc that is barred from within the path cannot be ridden anyway. */
    for (int32_t i = index; i >= 0; i = cells[i].parent) {
        const int32_t barred = cells[i].order[cells[i].fixed];
        if (cells[i].fixed == c->fixed) s->barred_from_tip[barred] = true;
        if (cells[i].fixed == 1) s->barred_from_first[barred] = true;
    }
    s->path_length = 0;
    for (int32_t i = 0; i < n; i++) {
        s->place[c->order[i]] = i;
        s->index_of[i] = NO_CITY;
        if (i && i < c->fixed && !l->rules)
            s->path_length += network_length(l->g, c->order[i - 1], c->order[i]);
    }
    s->count = 0;
    if (!l->rules) s->city_of[s->count++] = first;
    for (int32_t city = 0; city < n; city++)
        if (l->rules || s->place[city] >= c->fixed) s->city_of[s->count++] = city;
    const bool has_link = l->symmetric && c->fixed > 1;
    if (has_link) s->city_of[s->count++] = last;
    for (int32_t i = 0; i < s->count; i++) s->index_of[s->city_of[i]] = i;
    s->tip = s->index_of[l->rules || has_link ? last : first];
    s->link = has_link ? s->count++ : NO_CITY;
}

static int64_t cell_length(const void *rule, int32_t from, int32_t to)
{
    const cell_solver *s = rule;
    const best_list *l = s->list;
    const int32_t fixed = s->cell->fixed;
    if (from == s->link || to == s->link) return min32(from, to) % s->tip ? NO_ARC : 0;
    if (l->symmetric && (to == s->tip || (!to && from != s->tip))) return cell_length(s, to, from);
    const int32_t tail = from == s->tip ? s->cell->order[fixed - 1] : s->city_of[from];
    const int32_t head = s->city_of[to], left = s->place[tail], entered = s->place[head];
    const bool barred = from == s->tip  ? entered < fixed || s->barred_from_tip[head]
                        : left >= fixed ? entered && entered < fixed
                        : l->symmetric  ? s->barred_from_first[head]
                                        : entered != left + 1;
    return barred ? NO_ARC : network_length(l->g, tail, head);
}

static boucle_error add_arc(const cell_solver *s, network *list, int32_t from, int32_t to)
{
    const int64_t length = to == NO_CITY || to == from ? NO_ARC : cell_length(s, from, to);
    return length == NO_ARC ? BOUCLE_OK : network_add_arc(list, from, to, length);
}

/* The arcs of cell_length, without a look at every pair of cities. */
static boucle_error list_arcs(const cell_solver *s, run *r, network *list)
{
    boucle_error error = BOUCLE_OK;
    for (int32_t from = 0; from < s->count && !error && !r->over; from++) {
        if (from == s->link) {
            error = add_arc(s, list, from, 0);
            return error ? error : add_arc(s, list, from, s->tip);
        }
        const int32_t tail = from == s->tip ? s->cell->order[s->cell->fixed - 1] : s->city_of[from];
        const arc_row row = network_row(s->list->g, tail, NULL);
        run_spend(r, 1 + 4 * (int64_t)row.count);
        for (int32_t i = 0; i < row.count && !error; i++)
            error = add_arc(s, list, from, s->index_of[row.arcs[i].to]);
        if (!error) error = add_arc(s, list, from, s->link);
    }
    return error;
}

/* The tour of the cell's network, as an order of the posed one. */
static void expand(const cell_solver *s, int32_t *order)
{
    const int32_t n = s->list->g->city_count, fixed = s->cell->fixed;
    const bool backwards = s->link != NO_CITY && s->next[s->tip] == s->link;
    memcpy(order, s->cell->order, (size_t)fixed * sizeof *order);
    int32_t at = backwards ? 0 : s->tip;
    for (int32_t i = fixed; i < n; i++) {
        at = s->next[at];
        order[i] = s->city_of[at];
    }
    if (backwards) reverse_items(order + fixed, n - fixed);
}

boucle_error solve_cell(cell_solver *s, run *r, int32_t *order, int64_t *value)
{
    const best_list *l = s->list;
    network g = {.city_count = s->count, .symmetric = l->symmetric};
    boucle_error error = BOUCLE_OK;
    if (l->g->form == FORM_ROWS) {
        error = list_arcs(s, r, &g);
    } else {
        g.form = FORM_COMPUTED;
        g.compute = cell_length;
        g.rule = s;
    }
    const int64_t cutoff = list_cutoff(l);
    run side = run_aside(r, cutoff == NO_TOUR ? NO_TOUR : cutoff - s->path_length, INT64_MAX);
    s->next[0] = NO_CITY;
    if (!error && !side.over)
        error = l->rules ? solve_with_rules(&g, l->rules, &side, s->next)
                         : solve_network(&g, &side, s->next);
    run_rejoin(&side);
    network_free(&g);
    if (side.stop && !r->over) {
        r->stop = side.stop;
        r->over = true;
    }
    *value = side.best.length == NO_TOUR ? NO_TOUR : side.best.length + s->path_length;
    if (*value != NO_TOUR) expand(s, order);
    return error;
}

/* The cheapest penalised edge from an end of the path to a city off it. */
static int64_t join_end(cell_solver *s, int32_t end, const bool *barred, int32_t *taken)
{
    const int32_t n = s->list->g->city_count, other = *taken;
    int64_t least = FAR;
    for (int32_t i = s->cell->fixed; i < n; i++) {
        const int32_t city = s->cell->order[i];
        const int64_t length = s->scaled[end * n + city] + s->penalty[city];
        if (barred[city] || city == other || length >= least) continue;
        least = length;
        *taken = city;
    }
    if (least < FAR) s->degree[*taken]++;
    return least;
}

/* The rest of a tour is a tree on the cities off the path, and an edge to each of its ends. Each of
 * those cities has two edges, so the penalties cancel (Held and Karp). */
static int64_t penalised_tree(cell_solver *s)
{
    const cell *c = s->cell;
    const int32_t n = s->list->g->city_count;
    int32_t left = 0, taken = NO_CITY;
    int64_t sum = 0;
    for (int32_t i = c->fixed; i < n; i++) {
        const int32_t city = s->waiting[left] = c->order[i];
        s->nearest[left++] = INT64_MAX;
        s->degree[city] = -2;
        sum -= 2 * s->penalty[city];
    }
    for (int32_t city = s->waiting[--left]; left;) {
        int32_t best = 0;
        int64_t least = INT64_MAX;
        const int64_t *row = s->scaled + (ptrdiff_t)city * n, own = s->penalty[city];
        for (int32_t i = 0; i < left; i++) {
            const int64_t length = row[s->waiting[i]] + own + s->penalty[s->waiting[i]];
            s->via[i] = length < s->nearest[i] ? city : s->via[i];
            s->nearest[i] = min64(s->nearest[i], length);
            best = s->nearest[i] < least ? i : best;
            least = min64(least, s->nearest[i]);
        }
        sum += least;
        city = s->waiting[best];
        s->degree[city]++;
        s->degree[s->via[best]]++;
        s->waiting[best] = s->waiting[--left];
        s->nearest[best] = s->nearest[left];
        s->via[best] = s->via[left];
    }
    sum += join_end(s, c->order[c->fixed - 1], s->barred_from_tip, &taken);
    if (c->fixed > 1) taken = NO_CITY; /* one city's two edges differ */
    return sum + join_end(s, c->order[0], s->barred_from_first, &taken);
}

/* Any penalties give a bound, so each cell goes on from those of the one before. */
int64_t cell_bound(cell_solver *s, run *r)
{
    const int64_t cutoff = list_cutoff(s->list);
    if (!s->scaled || cutoff == NO_TOUR) return NO_BOUND;
    const cell *c = s->cell;
    const int32_t n = s->list->g->city_count;
    const int64_t goal = (cutoff - s->path_length) * SCALE;
    const int64_t aim = goal + (int64_t)magnitude(goal) / 100 + SCALE;
    int64_t best = -FAR * n;
    double pace = 1.5;
    for (int ascent = 0, idle = 0; ascent < MOST_ASCENTS; ascent++) {
        const int64_t sum = penalised_tree(s);
        idle = sum > best ? 0 : idle + 1;
        if (idle && idle % IDLE_ASCENTS == 0) pace /= 2;
        best = max64(best, sum);
        int64_t squares = 0;
        for (int32_t i = c->fixed; i < n; i++)
            squares += (int64_t)s->degree[c->order[i]] * s->degree[c->order[i]];
        if (run_spend(r, (int64_t)s->count * s->count) || best > goal - SCALE || !squares) break;
        const double step = pace * (double)min64(aim - sum, FAR / 4) / (double)squares;
        for (int32_t i = c->fixed; i < n; i++) {
            int64_t *penalty = &s->penalty[c->order[i]];
            *penalty += (int64_t)(step * s->degree[c->order[i]]);
            *penalty = max64(-FAR / 4, min64(FAR / 4, *penalty));
        }
    }
    return s->path_length + best / SCALE + (best % SCALE > 0);
}
