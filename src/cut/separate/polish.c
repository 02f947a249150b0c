/* The best move is always made, uphill too, and never made again; then all since the best comb is
 * undone. Move 2v takes node v across the handle, and move 2v + 1 to another tooth or none. */
#include "cut/separate/polish.h"

#include <string.h>

/* Of equally violated combs, the one with the smaller teeth makes the sparser row. */
#define SIZE_COST 1e-5
#define NO_MOVE 1e9

enum { PATIENCE = 20 };

typedef struct node_move {
    double cost;
    int32_t tooth; /* to go to; once made, to go back to */
    bool listed, made;
} node_move;

struct polisher {
    node_move *moves;       /* [2 * node] */
    int32_t *listed, *made; /* moves */
    int32_t listed_count, made_count;
    int32_t sizes[MOST_TEETH + 1][2]; /* out of and in the handle */
    double pull[MOST_TEETH + 1];      /* all 0 between uses */
};

polisher *polisher_new(arena *memory, int32_t node_count)
{
    polisher *t = ARENA_ZEROED(memory, polisher, 1);
    if (!t) return NULL;
    t->moves = ARENA_ZEROED(memory, node_move, 2 * node_count);
    t->listed = ARENA_ARRAY(memory, int32_t, 2 * node_count);
    t->made = ARENA_ARRAY(memory, int32_t, 2 * node_count);
    return t;
}

static void set_move(polisher *t, int32_t number, double cost, int32_t tooth)
{
    node_move *m = &t->moves[number];
    if (m->made) return;
    m->cost = cost;
    m->tooth = tooth;
    if (m->listed || cost > 1.5) return;
    m->listed = true;
    t->listed[t->listed_count++] = number;
}

static void price_handle_move(comb *c, int32_t v)
{
    double cost = 0;
    FOR_LINKS (link, c->g, v)
        cost += c->in_handle[link->node] == c->in_handle[v] ? link->value : -link->value;
    set_move(c->polisher, 2 * v, cost, NO_TOOTH);
}

static void price_tooth_move(comb *c, int32_t v)
{
    double *pull = c->polisher->pull;
    const int32_t own = c->tooth_of[v];
    const double degree = c->g->degree[v] + SIZE_COST;
    FOR_LINKS (link, c->g, v) pull[c->tooth_of[link->node]] += link->value;
    const double leaving = own == NO_TOOTH ? 0 : 2 * pull[own] - degree;
    double joining = own == NO_TOOTH ? NO_MOVE : 0;
    int32_t best = NO_TOOTH;
    FOR_LINKS (link, c->g, v) {
        const int32_t tooth = c->tooth_of[link->node];
        if (tooth != own && tooth != NO_TOOTH && degree - 2 * pull[tooth] < joining) {
            joining = degree - 2 * pull[tooth];
            best = tooth;
        }
        pull[tooth] = 0;
    }
    set_move(c->polisher, 2 * v + 1, leaving + joining, best);
}

static void price_moves(comb *c)
{
    polisher *t = c->polisher;
    const graph *g = c->g;
    memset(t->sizes, 0, sizeof t->sizes);
    t->sizes[NO_TOOTH][false] = t->sizes[NO_TOOTH][true] = g->node_count + 2;
    for (int32_t v = 0; v < g->node_count; v++)
        if (c->tooth_of[v] != NO_TOOTH) t->sizes[c->tooth_of[v]][c->in_handle[v]]++;
    for (const flow_edge *e = g->edges; e < g->edges + g->edge_count; e++) {
        if (c->in_handle[e->from] != c->in_handle[e->to]) {
            if (!t->moves[2 * e->from].listed) price_handle_move(c, e->from);
            if (!t->moves[2 * e->to].listed) price_handle_move(c, e->to);
        }
        if (c->tooth_of[e->from] != c->tooth_of[e->to]) {
            if (!t->moves[2 * e->from + 1].listed) price_tooth_move(c, e->from);
            if (!t->moves[2 * e->to + 1].listed) price_tooth_move(c, e->to);
        }
    }
}

/* Returns -1 if there is none. */
static int32_t best_move(const comb *c)
{
    const polisher *t = c->polisher;
    int32_t best = -1;
    double best_cost = NO_MOVE / 2;
    for (int32_t i = 0; i < t->listed_count; i++) {
        const int32_t number = t->listed[i], v = number / 2;
        const node_move *m = &t->moves[number];
        if (m->cost >= best_cost || m->made || t->sizes[c->tooth_of[v]][c->in_handle[v]] == 1)
            continue;
        best = number;
        best_cost = m->cost;
    }
    return best;
}

/* Makes a move, or undoes it. */
static void switch_node(comb *c, int32_t number)
{
    polisher *t = c->polisher;
    const int32_t v = number / 2, tooth = c->tooth_of[v];
    t->sizes[tooth][c->in_handle[v]]--;
    if (number % 2) {
        c->tooth_of[v] = t->moves[number].tooth;
        t->moves[number].tooth = tooth;
    } else {
        c->in_handle[v] = !c->in_handle[v];
    }
    t->sizes[c->tooth_of[v]][c->in_handle[v]]++;
}

static void make_move(comb *c, int32_t number)
{
    polisher *t = c->polisher;
    switch_node(c, number);
    t->moves[number].made = true;
    t->made[t->made_count++] = number;
    FOR_LINKS (link, c->g, number / 2) {
        if (number % 2)
            price_tooth_move(c, link->node);
        else
            price_handle_move(c, link->node);
    }
}

double polish_comb(comb *c)
{
    polisher *t = c->polisher;
    price_moves(c);
    double change = 0, best_change = 0;
    int32_t kept = 0;
    while (t->made_count < kept + PATIENCE) {
        const int32_t number = best_move(c);
        if (number < 0) break;
        change += t->moves[number].cost;
        make_move(c, number);
        if (change > best_change - SIZE_COST / 2) continue;
        best_change = change;
        kept = t->made_count;
    }
    run_spend(c->f->r,
              c->g->edge_count + (t->made_count + 16) * (int64_t)(20 + t->listed_count / 3));
    while (t->made_count > kept) switch_node(c, t->made[--t->made_count]);
    t->made_count = 0;
    while (t->listed_count > 0) t->moves[t->listed[--t->listed_count]] = (node_move){0};
    return -best_change;
}
