/* Branch and cut: alone until the root has branched, and then with all threads. */
#include "base/memory.h"
#include "cut/driver/resume.h"
#include "cut/driver/workers.h"
#include "run/team.h"

static boucle_error search(driver *d, const model *m, run *r)
{
    d->diving = d->root;
    d->root->holders++;
    for (size_t since_bound = 1; open_count(d); since_bound++) {
        const boucle_error error = visit_next(d);
        if (error || r->over || m->withdrawn) return error;
        if (d->open.count && can_take_turns(r) && !r->ledger) return search_with_workers(d);
        if (since_bound <= d->open.count / 64) continue;
        run_raise_bound(r, driver_bound(d));
        since_bound = 0;
    }
    return BOUCLE_OK;
}

boucle_error branch_and_cut(model *m, run *r)
{
    driver *d = alloc_zeroed(1, sizeof *d);
    if (!d) return BOUCLE_NO_MEMORY;
    boucle_error error = driver_start(d, m, r);
    if (!error) error = warm_up(&d->cutter.lp, d->root);
    if (!error) {
        error = search(d, m, r);
        if (r->over && (!error || error == BOUCLE_CANCELLED))
            keep_branches(&d->cutter.lp, d->root, &d->open);
    }
    driver_free(d);
    free(d);
    return error;
}
