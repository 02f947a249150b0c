#include "cut/driver/pool.h"

#include "base/memory.h"
#include "base/random.h"
#include "cut/policy.h"

#include <math.h>

#define LEAST_VIOLATION 1e-4

bool append_row(row_array *array, pooled_row *added)
{
    if (!RESERVE(array->rows, array->capacity, array->count + 1)) return false;
    array->rows[array->count++] = added;
    return true;
}

static void release_row(const pool *p, row *released)
{
    free(released->sum.terms);
    if (released->recipe)
        (p->model->pricing ? p->model->pricing->free_recipe : free)(released->recipe);
}

bool pool_start(pool *p, model *m, run *r)
{
    *p = (pool){.model = m, .run = r, .bucket_count = 1023 + (size_t)m->column_count};
    p->buckets = alloc_zeroed(p->bucket_count, sizeof *p->buckets);
    return p->buckets;
}

void pool_free(pool *p)
{
    for (size_t i = 0; i < p->all.count; i++) {
        release_row(p, &p->all.rows[i]->row);
        free(p->all.rows[i]);
    }
    free(p->all.rows);
    free(p->buckets);
}

bool pool_complete(pool *p, pooled_row *completed)
{
    model *m = p->model;
    const int32_t first = completed->known_columns;
    completed->known_columns = m->column_count;
    return first == m->column_count || m->pricing->extend(m, &completed->row, first);
}

static uint64_t hash_of(const row *hashed)
{
    uint64_t hash = (uint64_t)hashed->lower << 32 ^ (uint32_t)hashed->upper;
    for (size_t i = 0; i < hashed->sum.count; i++) {
        const term t = hashed->sum.terms[i];
        hash += random_bits(&(rng){(uint64_t)t.column << 32 ^ (uint32_t)t.coefficient});
    }
    return hash;
}

static boucle_error offer(row_sink *sink, pooled_row *offered)
{
    offered->idle = 0;
    if (offered->offered) return BOUCLE_OK;
    offered->offered = append_row(&sink->offered, offered);
    return offered->offered && pool_complete(sink->pool, offered) ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

/* Two rows that only share a hash are taken for one. That loses a cut, and no tour. */
boucle_error sink_add(row_sink *sink, row added)
{
    pool *p = sink->pool;
    if (!added.hash) added.hash = hash_of(&added);
    pooled_row **bucket = &p->buckets[added.hash % p->bucket_count];
    for (pooled_row *known = *bucket; known; known = known->next_in_bucket) {
        if (known->row.hash != added.hash) continue;
        release_row(p, &added);
        return offer(sink, known);
    }
    for (size_t i = 0; !(added.recipe && p->model->pricing) && i < added.sum.count; i++)
        added.reach = max32(added.reach, abs(added.sum.terms[i].coefficient));
    pooled_row *fresh = alloc_array(1, sizeof *fresh);
    if (!fresh || !append_row(&p->all, fresh)) {
        release_row(p, &added);
        free(fresh);
        return BOUCLE_NO_MEMORY;
    }
    *fresh = (pooled_row){.row = added,
                          .lower = added.lower,
                          .upper = added.upper,
                          .known_columns = p->model->column_count,
                          .position = OUTSIDE,
                          .next_in_bucket = *bucket};
    *bucket = fresh;
    return offer(sink, fresh);
}

boucle_error sink_add_if(row_sink *sink, row added, bool whole)
{
    if (whole) return sink_add(sink, added);
    release_row(sink->pool, &added);
    return BOUCLE_NO_MEMORY;
}

static double violation(const pooled_row *cut, const double *values)
{
    const double value = row_value(&cut->row, values);
    return fmax(cut->lower - value, value - cut->upper);
}

static void forget(pool *p, pooled_row *forgotten)
{
    pooled_row **link = &p->buckets[forgotten->row.hash % p->bucket_count];
    while (*link != forgotten) link = &(*link)->next_in_bucket;
    *link = forgotten->next_in_bucket;
    release_row(p, &forgotten->row);
    free(forgotten);
}

boucle_error pool_offer_violated(pool *p, const double *values, row_sink *sink)
{
    for (size_t i = 0; i < p->all.count && !run_spend(p->run, 1); i++) {
        pooled_row *resting = p->all.rows[i];
        if (resting->position != OUTSIDE || resting->offered) continue;
        if (resting->idle < LOOKS_BEFORE_FORGETTING) {
            resting->idle++;
            run_spend(p->run, (int64_t)resting->row.sum.count / 3);
            if (!pool_complete(p, resting)) return BOUCLE_NO_MEMORY;
            if (violation(resting, values) > LEAST_VIOLATION && offer(sink, resting))
                return BOUCLE_NO_MEMORY;
        } else if (!resting->holders) {
            forget(p, resting);
            p->all.rows[i--] = p->all.rows[--p->all.count];
        }
    }
    return BOUCLE_OK;
}

/* How far the point lies from the cut. */
static double depth_of(const pooled_row *cut, const double *values)
{
    const double excess = cut->position == OUTSIDE ? violation(cut, values) : 0;
    if (excess <= LEAST_VIOLATION) return 0;
    double squares = 1;
    for (size_t i = 0; i < cut->row.sum.count; i++)
        squares += (double)cut->row.sum.terms[i].coefficient * cut->row.sum.terms[i].coefficient;
    return excess / sqrt(squares);
}

boucle_error sink_keep_deepest(row_sink *sink, const double *values, size_t most)
{
    row_array *offered = &sink->offered;
    keyed *by_depth = alloc_array(2 * offered->count, sizeof *by_depth);
    pooled_row **kept = by_depth ? alloc_array(offered->count, sizeof *kept) : NULL;
    if (kept) {
        size_t count = 0;
        for (size_t i = 0; i < offered->count; i++) {
            const double depth = depth_of(offered->rows[i], values);
            if (depth > 0) by_depth[count++] = (keyed){(int64_t)(-1e6 * depth), (int32_t)i};
        }
        sort_keyed(by_depth, by_depth + count, count);
        count = count < most ? count : most;
        for (size_t i = 0; i < count; i++) kept[i] = offered->rows[by_depth[i].item];
        sink_clear(sink);
        for (size_t i = 0; i < count; i++)
            (offered->rows[offered->count++] = kept[i])->offered = true;
    }
    const boucle_error error = kept ? BOUCLE_OK : BOUCLE_NO_MEMORY;
    free(kept);
    free(by_depth);
    return error;
}

void sink_clear(row_sink *sink)
{
    while (sink->offered.count) sink->offered.rows[--sink->offered.count]->offered = false;
}
