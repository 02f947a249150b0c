/* Networks solved side by side. A small one takes microseconds, so the ring of slots is handed
 * over without a lock, and threads are woken only for enough work to be worth it. */
#include "base/memory.h"
#include "base/numbers.h"
#include "base/thread.h"
#include "network/rows.h"
#include "platform/platform.h"
#include "question/options.h"

#include <math.h>
#include <stdatomic.h>

enum {
    SLOTS_PER_THREAD = 64, /* more would fall out of the caches */
    /* In cities and arcs: what a batch holds for each thread, unless that is less than a network
       and a spare one, and what must wait for each thread that is awake before another is woken. */
    SIZE_PER_THREAD = 100000,
    SIZE_PER_WAKING = 4000,
    /* Such a network is always solved in a moment, so the caller may do it while it waits. */
    TINY_SIZE = 200,
    HELPINGS = 8,
    CACHE_LINE = 64
};
#define SECONDS_BETWEEN_CALLBACKS 0.01

typedef struct slot {
    const boucle_network *network;
    const boucle_options *options;
    boucle_log *log;
    const arc *arcs; /* the first few, to be fetched ahead */
    size_t arc_bytes;
    int64_t size_before; /* of all earlier networks */
    double deadline;     /* on the clock, or INFINITY */

    boucle_result *result;
    boucle_error error;
    atomic_bool done, cancelled;

    /* The solver's last progress that the caller has not been told. The monitor guards it. */
    bool has_news;
    double seconds;
    int64_t length, bound;
    boucle_batch *batch;
} slot;

struct boucle_batch {
    slot *slots;
    int64_t slot_count;      /* a power of two */
    monitor *work, *results; /* where the threads wait, and the caller */
    thread **threads;
    int32_t width, started;
    bool refused; /* the system gave no further thread */
    _Atomic int32_t awake;
    int32_t wakings; /* that no thread has answered yet; `work` guards these two */
    bool closing;
    _Atomic(slot *) awaited;

    /* What changes with each network has a cache line for each side that writes it. */
    char before_the_callers[CACHE_LINE];
    int64_t taken, size_added;
    _Atomic int64_t added;
    char before_the_threads[CACHE_LINE];
    _Atomic int64_t claimed;
};

static slot *slot_at(const boucle_batch *b, int64_t index)
{
    return &b->slots[index & (b->slot_count - 1)];
}

static bool is_cancelled(void *asking)
{
    return atomic_load(&((slot *)asking)->cancelled);
}

static void keep_progress(void *told, double seconds, int64_t length, int64_t bound)
{
    slot *s = told;
    monitor_lock(s->batch->results);
    s->has_news = true;
    s->seconds = seconds;
    s->length = length;
    s->bound = bound;
    monitor_unlock(s->batch->results);
}

/* What another processor has just written comes much sooner all at once than line by line. */
static void prefetch(const void *bytes, size_t size)
{
    for (size_t at = 0; at < size; at += CACHE_LINE) __builtin_prefetch((const char *)bytes + at);
}

static void solve_slot(slot *s, bool on_calling_thread)
{
    prefetch(s->network, sizeof *s->network);
    prefetch(s->arcs, s->arc_bytes);
    boucle_options options = s->options ? *s->options : DEFAULT_OPTIONS;
    run_limits *limits = &options.limits;
    if (isfinite(s->deadline)) limits->seconds = fmax(0, s->deadline - clock_seconds());
    if (!on_calling_thread) {
        limits->cancel = is_cancelled;
        limits->progress = limits->progress ? keep_progress : NULL;
        limits->cancel_user = limits->progress_user = s;
    }
    s->error = boucle_solve(s->network, &options, s->log, &s->result);
    atomic_store(&s->done, true);
}

/* The oldest that nobody solves yet, or NULL. `added` is the last count that the thread saw. */
static slot *claim_slot(boucle_batch *b, int64_t *added)
{
    int64_t next = atomic_load(&b->claimed);
    while (next < *added || next < (*added = atomic_load(&b->added)))
        if (atomic_compare_exchange_weak(&b->claimed, &next, next + 1)) return slot_at(b, next);
    return NULL;
}

/* False once the batch closes. */
static bool sleep_until_woken(boucle_batch *b)
{
    monitor_lock(b->work);
    atomic_fetch_sub(&b->awake, 1);
    while (!b->wakings && !b->closing) monitor_wait(b->work);
    const bool goes_on = !b->closing;
    b->wakings -= goes_on;
    monitor_unlock(b->work);
    return goes_on;
}

static void serve(void *served)
{
    boucle_batch *b = served;
    int64_t added = 0;
    do {
        for (slot *s = claim_slot(b, &added); s; s = claim_slot(b, &added)) {
            solve_slot(s, false);
            if (atomic_load(&b->awaited) != s) continue;
            monitor_lock(b->results);
            monitor_wake_one(b->results);
            monitor_unlock(b->results);
        }
    } while (sleep_until_woken(b));
}

/* False if `most` are awake, or all that can be. */
static bool wake_thread(boucle_batch *b, int32_t most)
{
    if (atomic_load(&b->awake) >= most) return false;
    if (atomic_load(&b->awake) < b->started) {
        monitor_lock(b->work);
        atomic_fetch_add(&b->awake, 1);
        b->wakings++;
        monitor_unlock(b->work);
        monitor_wake_one(b->work);
        return true;
    }
    if (b->refused || b->started == b->width) return false;
    atomic_fetch_add(&b->awake, 1);
    b->threads[b->started] = thread_start(serve, b);
    b->refused = !b->threads[b->started];
    b->started += !b->refused;
    atomic_fetch_sub(&b->awake, b->refused);
    return !b->refused;
}

boucle_error boucle_batch_new(int32_t threads, boucle_batch **batch)
{
    *batch = NULL;
    if (threads < 1 || threads > BOUCLE_MAX_THREADS) return BOUCLE_BAD_ARGUMENT;
    boucle_batch *b = alloc_zeroed(1, sizeof *b);
    if (!b) return BOUCLE_NO_MEMORY;
    b->width = threads;
    for (b->slot_count = SLOTS_PER_THREAD; b->slot_count < (int64_t)threads * SLOTS_PER_THREAD;)
        b->slot_count *= 2;
    b->slots = alloc_zeroed((size_t)b->slot_count, sizeof *b->slots);
    b->threads = alloc_array((size_t)threads, sizeof *b->threads);
    b->work = monitor_new();
    b->results = monitor_new();
    if (b->slots && b->threads && b->work && b->results)
        *batch = b;
    else
        boucle_batch_free(b);
    return *batch ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

void boucle_batch_free(boucle_batch *b)
{
    if (!b) return;
    const int64_t claimed = atomic_exchange(&b->claimed, b->added);
    for (int64_t i = b->taken; i < claimed; i++) atomic_store(&slot_at(b, i)->cancelled, true);
    if (b->started) {
        monitor_lock(b->work);
        b->closing = true;
        monitor_wake_all(b->work);
        monitor_unlock(b->work);
    }
    for (int32_t i = 0; i < b->started; i++) thread_join(b->threads[i]);
    for (int64_t i = b->taken; i < claimed; i++) boucle_result_free(slot_at(b, i)->result);
    monitor_free(b->work);
    monitor_free(b->results);
    free(b->threads);
    free(b->slots);
    free(b);
}

/* Of the networks from this one on. */
static int64_t size_from(const boucle_batch *b, int64_t index)
{
    return index < b->added ? b->size_added - slot_at(b, index)->size_before : 0;
}

bool boucle_batch_is_full(const boucle_batch *b)
{
    const int64_t count = b->added - b->taken;
    return count == (int64_t)b->width * SLOTS_PER_THREAD ||
           (count > b->width && size_from(b, b->taken) >= (int64_t)b->width * SIZE_PER_THREAD);
}

boucle_error boucle_batch_add(boucle_batch *b, const boucle_network *net,
                              const boucle_options *options, boucle_log *log)
{
    if (boucle_batch_is_full(b)) return BOUCLE_BAD_ARGUMENT;
    const bool timed = options && options->limits.seconds < NO_LIMITS.seconds;
    *slot_at(b, b->added) =
        (slot){.network = net,
               .options = options,
               .log = log,
               .arcs = net->arcs.arcs,
               .arc_bytes = (size_t)min64((int64_t)net->arcs.arc_count, TINY_SIZE) * sizeof(arc),
               .size_before = b->size_added,
               .deadline = timed ? clock_seconds() + options->limits.seconds : INFINITY,
               .batch = b};
    b->size_added += network_size(&net->arcs);
    atomic_fetch_add(&b->added, 1);
    const int64_t awake = atomic_load(&b->awake);
    if (awake < b->width - 1 &&
        size_from(b, atomic_load(&b->claimed)) >= (1 + awake) * SIZE_PER_WAKING)
        wake_thread(b, b->width - 1);
    return BOUCLE_OK;
}

static void call_back(boucle_batch *b, slot *s)
{
    if (!s->options) return;
    const run_limits *asked = &s->options->limits;
    if (asked->cancel && !is_cancelled(s) && asked->cancel(asked->cancel_user))
        atomic_store(&s->cancelled, true);
    monitor_lock(b->results);
    const bool has_news = s->has_news;
    const double seconds = s->seconds;
    const int64_t length = s->length, bound = s->bound;
    s->has_news = false;
    monitor_unlock(b->results);
    if (has_news) asked->progress(asked->progress_user, seconds, length, bound);
}

/* The caller solves the next network itself, if that is tiny or there is nobody else to. */
static bool lend_a_hand(boucle_batch *b)
{
    for (int64_t next = atomic_load(&b->claimed); next < b->added;) {
        const bool tiny = size_from(b, next) - size_from(b, next + 1) <= TINY_SIZE;
        if (!tiny && (b->started || !b->refused)) return false;
        if (!atomic_compare_exchange_weak(&b->claimed, &next, next + 1)) continue;
        solve_slot(slot_at(b, next), true);
        return true;
    }
    return false;
}

bool boucle_batch_wait(boucle_batch *b, double seconds)
{
    slot *s = slot_at(b, b->taken);
    if (b->taken == b->added) return false;
    /* Several in a row, so that the results are then taken at some distance from the solving. */
    if (!atomic_load(&s->done) && b->started)
        for (int i = 0; i < HELPINGS && lend_a_hand(b);) i++;
    if (atomic_load(&s->done)) return true;
    const double until = clock_seconds() + seconds;
    atomic_store(&b->awaited, s);
    for (double left = seconds; !atomic_load(&s->done); left = until - clock_seconds()) {
        call_back(b, s);
        /* Also the remedy for a thread that fell asleep just as its work came. */
        for (int64_t i = atomic_load(&b->claimed); i < b->added && wake_thread(b, b->width);) i++;
        if (!b->started) lend_a_hand(b);
        if (!(left > 0)) break;
        monitor_lock(b->results);
        if (!atomic_load(&s->done))
            monitor_wait_for(b->results, fmin(left, SECONDS_BETWEEN_CALLBACKS));
        monitor_unlock(b->results);
    }
    atomic_store(&b->awaited, NULL);
    return atomic_load(&s->done);
}

boucle_error boucle_batch_take(boucle_batch *b, boucle_result **result)
{
    *result = NULL;
    if (!boucle_batch_wait(b, INFINITY)) return BOUCLE_BAD_ARGUMENT;
    const slot *s = slot_at(b, b->taken++);
    const slot *next = slot_at(b, b->taken);
    if (b->taken < b->added && atomic_load(&next->done)) prefetch(next->result, 2 * CACHE_LINE);
    prefetch(slot_at(b, b->taken + 2), sizeof *next);
    *result = s->result;
    return s->error;
}
