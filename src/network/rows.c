#include "network/rows.h"

#include "base/memory.h"
#include "base/numbers.h"

/* Up to here a matrix stays in the cache, and beats computing each length again. */
enum { MOST_CITIES_TO_TABULATE = 2048 };
enum { ARCS_BETWEEN_POLLS = 65536, LONGEST_SHORT_ROW = 24 };

arc_row network_row(const network *g, int32_t from, arc *buffer)
{
    if (g->form == FORM_ROWS)
        return (arc_row){g->arcs + g->row_start[from], g->row_start[from + 1] - g->row_start[from]};
    int32_t count = 0;
    for (int32_t to = 0; to < g->city_count; to++) {
        buffer[count] = (arc){from, to, network_length(g, from, to)};
        count += buffer[count].length != NO_ARC;
    }
    return (arc_row){buffer, count};
}

static bool spend_on_arc(run *r, size_t i)
{
    return i % ARCS_BETWEEN_POLLS == ARCS_BETWEEN_POLLS - 1 && run_spend(r, ARCS_BETWEEN_POLLS);
}

/* A counting sort by tail, of the arcs as they are or turned round. Rows keep the arcs' order. */
static boucle_error group_by_tail(const network *g, bool turn, run *r, network *rows)
{
    const int32_t n = g->city_count;
    *rows = (network){.form = FORM_ROWS, .city_count = n, .arc_count = g->arc_count};
    rows->arcs = alloc_array(g->arc_count, sizeof *rows->arcs);
    int32_t *start = rows->row_start = alloc_zeroed((size_t)n + 2, sizeof *start);
    if (!rows->arcs || !start) return BOUCLE_NO_MEMORY;
    for (size_t i = 0; i < g->arc_count; i++) {
        start[(turn ? g->arcs[i].to : g->arcs[i].from) + 2]++;
        if (spend_on_arc(r, i)) return BOUCLE_CANCELLED;
    }
    for (int32_t city = 0; city < n; city++) start[city + 2] += start[city + 1];
    for (size_t i = 0; i < g->arc_count; i++) {
        const arc a = turn ? (arc){g->arcs[i].to, g->arcs[i].from, g->arcs[i].length} : g->arcs[i];
        rows->arcs[start[a.from + 1]++] = a;
        if (spend_on_arc(r, i)) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

static int compare_heads(const void *a, const void *b)
{
    return ((const arc *)a)->to - ((const arc *)b)->to;
}

static void sort_row(arc *arcs, int32_t count)
{
    for (int32_t i = 1; i < count; i++) {
        if (arcs[i - 1].to <= arcs[i].to) continue;
        if (count > LONGEST_SHORT_ROW) {
            qsort(arcs, (size_t)count, sizeof *arcs, compare_heads);
            return;
        }
        const arc moved = arcs[i];
        int32_t at = i;
        for (; at > 0 && arcs[at - 1].to > moved.to; at--) arcs[at] = arcs[at - 1];
        arcs[at] = moved;
    }
}

static boucle_error rows_from_list(const network *g, run *r, network *rows)
{
    const boucle_error error = group_by_tail(g, false, r, rows);
    if (error) return error;
    int32_t kept = 0;
    for (int32_t city = 0, begin = 0; city < g->city_count; city++) {
        const int32_t end = rows->row_start[city + 1];
        sort_row(rows->arcs + begin, end - begin);
        for (int32_t i = begin; i < end; i++) {
            if (i > begin && rows->arcs[kept - 1].to == rows->arcs[i].to)
                rows->arcs[kept - 1].length =
                    min64(rows->arcs[kept - 1].length, rows->arcs[i].length);
            else
                rows->arcs[kept++] = rows->arcs[i];
        }
        rows->row_start[city + 1] = kept;
        if (run_spend(r, 1 + 2 * (int64_t)(end - begin))) return BOUCLE_CANCELLED;
        begin = end;
    }
    rows->arc_count = (size_t)kept;
    return BOUCLE_OK;
}

static boucle_error tabulate(const network *g, run *r, network *table)
{
    const int32_t n = g->city_count;
    *table =
        (network){.form = FORM_MATRIX, .city_count = n, .rule = g->rule, .place_of = g->place_of};
    table->matrix = alloc_array((size_t)n * (size_t)n, sizeof *table->matrix);
    if (!table->matrix) return BOUCLE_NO_MEMORY;
    for (int32_t from = 0; from < n; from++) {
        int64_t *row = table->matrix + (size_t)from * (size_t)n;
        for (int32_t to = 0; to < n; to++)
            row[to] = g->symmetric && to < from ? network_length(table, to, from)
                                                : network_length(g, from, to);
        if (run_spend(r, 2 * (int64_t)n)) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

static bool row_is_mirrored(const network *g, int32_t from)
{
    if (g->form == FORM_ROWS) {
        for (int32_t i = g->row_start[from]; i < g->row_start[from + 1]; i++)
            if (network_length(g, g->arcs[i].to, from) != g->arcs[i].length) return false;
    } else {
        for (int32_t to = 0; to < from; to++)
            if (network_length(g, to, from) != network_length(g, from, to)) return false;
    }
    return true;
}

boucle_error network_index(const network *g, run *r, indexed_network *indexed)
{
    *indexed = (indexed_network){.view = *g};
    boucle_error error = BOUCLE_OK;
    if (g->form == FORM_LIST)
        error = rows_from_list(g, r, &indexed->owned);
    else if (g->form == FORM_COMPUTED && g->city_count <= MOST_CITIES_TO_TABULATE)
        error = tabulate(g, r, &indexed->owned);
    if (error) return error;
    network *view = &indexed->view;
    if (indexed->owned.city_count) *view = indexed->owned;
    view->symmetric = true;
    const int64_t row_size = network_size(view) / max32(view->city_count, 1);
    for (int32_t from = 0; !g->symmetric && view->symmetric && from < g->city_count; from++) {
        view->symmetric = row_is_mirrored(view, from);
        if (run_spend(r, row_size)) return BOUCLE_CANCELLED;
    }
    return BOUCLE_OK;
}

boucle_error network_index_to_solve(const network *g, run *r, indexed_network *indexed)
{
    boucle_error error = network_index(g, r, indexed);
    const network *rows = &indexed->view;
    const size_t n = (size_t)g->city_count;
    if (error || rows->form != FORM_ROWS || rows->arc_count < n * (n - 1)) return error;
    network table;
    error = tabulate(rows, r, &table);
    table.symmetric = rows->symmetric;
    network_free(&indexed->owned);
    indexed->view = indexed->owned = table;
    return error;
}

boucle_error network_reverse(const network *g, run *r, network *reversed)
{
    if (g->form == FORM_ROWS) return group_by_tail(g, true, r, reversed);
    const int32_t n = g->city_count;
    *reversed = (network){.city_count = n};
    int32_t *start = reversed->row_start = alloc_zeroed((size_t)n + 1, sizeof *start);
    if (!start) return BOUCLE_NO_MEMORY;
    for (int32_t to = 0; to < n; to++) {
        for (int32_t from = 0; from < n; from++) {
            const int64_t length = network_length(g, from, to);
            if (length != NO_ARC && network_add_arc(reversed, to, from, length))
                return BOUCLE_NO_MEMORY;
        }
        start[to + 1] = (int32_t)reversed->arc_count;
        if (run_spend(r, 2 * (int64_t)n)) return BOUCLE_CANCELLED;
    }
    reversed->form = FORM_ROWS;
    return BOUCLE_OK;
}

boucle_error network_as_rows(const network *g, run *r, indexed_network *rows)
{
    *rows = (indexed_network){.view = *g};
    if (g->form == FORM_ROWS) return BOUCLE_OK;
    network reversed;
    boucle_error error = network_reverse(g, r, &reversed);
    if (!error) error = network_reverse(&reversed, r, &rows->owned);
    network_free(&reversed);
    rows->view = rows->owned;
    rows->view.symmetric = g->symmetric;
    return error;
}
