#include "question/posed.h"

#include "base/log.h"
#include "base/numbers.h"
#include "network/tour.h"

static int64_t link_length(const posed *p, int32_t link, int32_t other)
{
    const arc split = p->links.arcs[link - p->first_link];
    if (other == split.from) return split.length / 2;
    return other == split.to ? split.length - split.length / 2 : NO_ARC;
}

static bool touches_hub(const posed *p, int32_t stop, bool from_hub)
{
    const question *q = p->q;
    const int32_t city = q->stops[stop];
    if (!p->g.symmetric) return from_hub ? may_start(q, city) : may_end(q, city);
    if (q->start == NO_CITY) return may_start(q, city);
    return may_end(q, city) || (q->end != NO_CITY && city == q->start);
}

static unsigned ignored_bars(const posed *p)
{
    return p->g.symmetric ? BY_START | BY_END : 0;
}

static int64_t posed_length(const void *rule, int32_t from, int32_t to)
{
    const posed *p = rule;
    const question *q = p->q;
    const int32_t low = min32(from, to), high = max32(from, to);
    if (high >= p->first_link) return link_length(p, high, low);
    if (high == p->hub) return touches_hub(p, low, from == high) ? 0 : NO_ARC;
    if (q->revisit) return dense_length(p->distances, from, to);
    from = q->stops[from];
    to = q->stops[to];
    if ((arc_bars(q, from, to) & ~ignored_bars(p)) || (p->g.symmetric && is_required(q, from, to)))
        return NO_ARC;
    return network_length(&q->arcs.view, from, to);
}

static bool is_named_in(const network *rows, int32_t city)
{
    return rows->arc_count && network_row(rows, city, NULL).count;
}

/* Twins stay twins unless the question singles one out. Where the input is undirected, both ends
 * of a named arc have it in their rows. */
static const double *posed_place(const void *rule, int32_t stop)
{
    const question *q = ((const posed *)rule)->q;
    if (stop >= q->stop_count) return NULL;
    const int32_t city = q->stops[stop];
    if (city == q->start || city == q->end || is_named_in(&q->required.view, city) ||
        is_named_in(&q->forbidden.view, city))
        return NULL;
    return q->arcs.view.place_of(q->arcs.view.rule, city);
}

static boucle_error list_links(posed *p)
{
    const question *q = p->q;
    const network *required = &q->required.view;
    uint64_t sum = q->net->longest * (uint64_t)q->stop_count;
    for (size_t i = 0; i < required->arc_count; i++) {
        const arc a = required->arcs[i];
        if (a.from > a.to) continue;
        const int64_t length = network_length(&q->arcs.view, a.from, a.to);
        sum += magnitude(length - length / 2);
        if (sum > BOUCLE_MAX_SUM)
            return log_fail(q->log, BOUCLE_TOO_LARGE, 0,
                            "with %s, cities and required arcs together times the largest length "
                            "may be at most 2^60; use a coarser unit",
                            SPELLED(q->log, requirer(q)));
        if (network_add_arc(&p->links, q->stop_of[a.from], q->stop_of[a.to], length))
            return BOUCLE_NO_MEMORY;
    }
    /* With both ends fixed the hub has just those two edges, and with neither none is special. */
    if (q->closed || (q->start == NO_CITY) == (q->end == NO_CITY)) return BOUCLE_OK;
    return network_add_arc(&p->links, p->hub, q->stop_of[max32(q->start, q->end)], 0);
}

static boucle_error add_both_ways(posed *p, int32_t a, int32_t b)
{
    const int64_t there = posed_length(p, a, b), back = posed_length(p, b, a);
    if (there != NO_ARC && network_add_arc(&p->owned, a, b, there)) return BOUCLE_NO_MEMORY;
    return back != NO_ARC ? network_add_arc(&p->owned, b, a, back) : BOUCLE_OK;
}

/* The arcs of posed_length, without a look at every pair of cities. */
static boucle_error list_arcs(posed *p, run *r)
{
    const question *q = p->q;
    network *list = &p->owned;
    boucle_error error = usable_arcs(q, ignored_bars(p), r, list);
    const size_t usable = list->arc_count;
    list->form = FORM_LIST;
    list->city_count = p->g.city_count;
    list->symmetric = p->g.symmetric;
    list->arc_count = 0;
    for (size_t i = 0; i < usable && !run_spend(r, 2); i++) {
        const arc a = list->arcs[i];
        if (!list->symmetric || !is_required(q, a.from, a.to))
            list->arcs[list->arc_count++] = (arc){q->stop_of[a.from], q->stop_of[a.to], a.length};
    }
    for (int32_t stop = 0; !error && !q->closed && stop < q->stop_count && !run_spend(r, 3); stop++)
        error = add_both_ways(p, stop, p->hub);
    for (int32_t i = 0; !error && i < (int32_t)p->links.arc_count; i++) {
        error = add_both_ways(p, p->first_link + i, p->links.arcs[i].from);
        if (!error) error = add_both_ways(p, p->first_link + i, p->links.arcs[i].to);
    }
    p->g = *list;
    return !error && r->over ? BOUCLE_CANCELLED : error;
}

boucle_error pose_question(const question *q, const shortest_paths *paths, bool one_way, run *r,
                           posed *p)
{
    *p = (posed){.q = q, .distances = q->revisit ? &paths->distances : NULL};
    p->hub = q->closed ? NO_CITY : q->stop_count;
    p->first_link = q->stop_count + !q->closed;
    if (q->closed && (q->plain || q->revisit)) {
        p->g = q->revisit ? paths->distances : q->arcs.view;
        if (is_ruled(q)) p->g.symmetric = false;
        return BOUCLE_OK;
    }
    p->g = (network){.form = FORM_COMPUTED, .compute = posed_length, .rule = p};
    if (q->arcs.view.place_of && q->undirected && !q->revisit && !is_ruled(q))
        p->g.place_of = posed_place;
    /* Any tour of two stops rides the edge between them, a closed one twice. */
    p->g.symmetric = !one_way && q->stop_count > 2 && keeps_symmetry(q);
    const boucle_error error = p->g.symmetric ? list_links(p) : BOUCLE_OK;
    p->g.city_count = p->first_link + (int32_t)p->links.arc_count;
    if (!q->revisit)
        p->g.placing = (point_set){q->arcs.view.placing.space, q->stop_count, q->stops, !q->closed,
                                   p->links.arcs};
    return error || q->revisit || q->arcs.view.form != FORM_ROWS ? error : list_arcs(p, r);
}

void posed_free(posed *p)
{
    network_free(&p->links);
    network_free(&p->owned);
}

void posed_successors(const posed *p, const int32_t *cities, int32_t *next)
{
    const question *q = p->q;
    int32_t last = q->stop_of[cities[q->stop_count - 1]];
    if (!q->closed) {
        next[last] = p->hub;
        last = p->hub;
    }
    for (int32_t i = 0; i < q->stop_count; i++) {
        next[last] = q->stop_of[cities[i]];
        last = next[last];
    }
    for (int32_t i = 0; i < (int32_t)p->links.arc_count; i++) {
        const arc split = p->links.arcs[i];
        const int32_t before = next[split.from] == split.to ? split.from : split.to;
        next[p->first_link + i] = next[before];
        next[before] = p->first_link + i;
    }
}

bool posed_answer(const posed *p, const int32_t *next, int32_t *cities)
{
    const question *q = p->q;
    if (!tour_order(next, p->g.city_count, q->closed ? 0 : p->hub, cities)) return false;
    int32_t count = 0;
    for (int32_t i = 0; i < p->g.city_count; i++)
        if (cities[i] < q->stop_count) cities[count++] = q->stops[cities[i]];
    if (!q->closed && (cities[0] == q->end || cities[count - 1] == q->start))
        reverse_items(cities, count);
    return true;
}
