#include "question/options.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "platform/platform.h"

#include <string.h>

boucle_error boucle_options_new(boucle_options **options)
{
    *options = alloc_array(1, sizeof **options);
    if (!*options) return BOUCLE_NO_MEMORY;
    **options = DEFAULT_OPTIONS;
    return BOUCLE_OK;
}

void boucle_options_free(boucle_options *options)
{
    if (!options) return;
    free(options->required.pairs);
    free(options->forbidden.pairs);
    free(options->skipped.cities);
    free(options->only.cities);
    free(options->stops.cities);
    free(options->initial.cities);
    free(options->rules.order.pairs);
    free(options->rules.windows.times);
    free(options->rules.stays.times);
    free(options->save_folder);
    free(options->proof_path);
    free(options);
}

void boucle_options_set_start(boucle_options *options, int32_t city)
{
    options->start = city;
}

void boucle_options_set_end(boucle_options *options, int32_t city)
{
    options->end = city;
}

void boucle_options_set_open(boucle_options *options, bool open)
{
    options->open = open;
}

void boucle_options_set_revisit(boucle_options *options, bool revisit)
{
    options->revisit = revisit;
}

static boucle_error add_pair(pair_list *list, int32_t from, int32_t to)
{
    if (!RESERVE(list->pairs, list->capacity, list->count + 1)) return BOUCLE_NO_MEMORY;
    list->pairs[list->count++] = (city_pair){from, to};
    return BOUCLE_OK;
}

boucle_error boucle_options_require_arc(boucle_options *options, int32_t from, int32_t to)
{
    return add_pair(&options->required, from, to);
}

boucle_error boucle_options_forbid_arc(boucle_options *options, int32_t from, int32_t to)
{
    return add_pair(&options->forbidden, from, to);
}

boucle_error boucle_options_add_before(boucle_options *options, int32_t earlier, int32_t later)
{
    return add_pair(&options->rules.order, earlier, later);
}

static bool is_time(int64_t time)
{
    return time >= 0 && time <= BOUCLE_MAX_TIME;
}

static boucle_error add_time(time_list *list, city_time added)
{
    if (!is_time(added.from) || added.to < added.from ||
        (added.to != BOUCLE_NO_TIME && !is_time(added.to)))
        return BOUCLE_BAD_ARGUMENT;
    if (!RESERVE(list->times, list->capacity, list->count + 1)) return BOUCLE_NO_MEMORY;
    list->times[list->count++] = added;
    return BOUCLE_OK;
}

boucle_error boucle_options_add_window(boucle_options *options, int32_t city, int64_t opens,
                                       int64_t closes)
{
    return add_time(&options->rules.windows, (city_time){city, opens, closes});
}

boucle_error boucle_options_set_stay(boucle_options *options, int32_t city, int64_t stay)
{
    return add_time(&options->rules.stays, (city_time){city, stay, stay});
}

boucle_error boucle_options_set_depart(boucle_options *options, int64_t time)
{
    if (!is_time(time)) return BOUCLE_BAD_ARGUMENT;
    options->rules.depart = time;
    return BOUCLE_OK;
}

boucle_error boucle_options_set_times(boucle_options *options, const boucle_network *times,
                                      int64_t ticks, int64_t per)
{
    if (ticks < 0 || per < 1) return BOUCLE_BAD_ARGUMENT;
    given_rules *x = &options->rules;
    x->has_times = true;
    x->times = times;
    x->ticks = ticks;
    x->per = per;
    return BOUCLE_OK;
}

boucle_error boucle_options_set_tick(boucle_options *options, int decimals, bool clock)
{
    if (decimals < 0 || decimals > 12) return BOUCLE_BAD_ARGUMENT;
    options->rules.decimals = decimals;
    options->rules.clock = clock;
    return BOUCLE_OK;
}

void boucle_options_set_goal(boucle_options *options, boucle_goal goal)
{
    options->rules.goal = goal;
}

boucle_error boucle_options_skip_city(boucle_options *options, int32_t city)
{
    city_list *list = &options->skipped;
    if (!RESERVE(list->cities, list->capacity, list->count + 1)) return BOUCLE_NO_MEMORY;
    list->cities[list->count++] = city;
    return BOUCLE_OK;
}

static boucle_error replace_list(city_list *list, const int32_t *cities, size_t count)
{
    if (count && !cities) return BOUCLE_BAD_ARGUMENT;
    int32_t *copy = alloc_array(count, sizeof *copy);
    if (!copy) return BOUCLE_NO_MEMORY;
    if (count) memcpy(copy, cities, count * sizeof *copy);
    free(list->cities);
    *list = (city_list){copy, count, count};
    return BOUCLE_OK;
}

boucle_error boucle_options_set_only(boucle_options *options, const int32_t *cities, size_t count)
{
    return replace_list(&options->only, cities, count);
}

boucle_error boucle_options_set_stops(boucle_options *options, const int32_t *cities, size_t count)
{
    return replace_list(&options->stops, cities, count);
}

boucle_error boucle_options_set_initial(boucle_options *options, const int32_t *cities,
                                        size_t count)
{
    return replace_list(&options->initial, cities, count);
}

boucle_error boucle_options_set_time_limit(boucle_options *options, double seconds)
{
    if (!(seconds >= 0)) return BOUCLE_BAD_ARGUMENT; /* NaN too */
    options->limits.seconds = seconds;
    return BOUCLE_OK;
}

boucle_error boucle_options_set_work_limit(boucle_options *options, int64_t work)
{
    if (work < 0) return BOUCLE_BAD_ARGUMENT;
    options->limits.work = work;
    return BOUCLE_OK;
}

boucle_error boucle_options_set_gap(boucle_options *options, double percent)
{
    if (!(percent >= 0)) return BOUCLE_BAD_ARGUMENT; /* NaN too */
    options->limits.gap_percent = percent;
    return BOUCLE_OK;
}

void boucle_options_set_cancel(boucle_options *options, boucle_cancel_fn *cancel, void *user)
{
    options->limits.cancel = cancel;
    options->limits.cancel_user = user;
}

void boucle_options_set_progress(boucle_options *options, boucle_progress_fn *progress, void *user)
{
    options->limits.progress = progress;
    options->limits.progress_user = user;
}

void boucle_options_set_seed(boucle_options *options, uint64_t seed)
{
    options->seed = seed;
}

int32_t boucle_processor_count(void)
{
    return min32(processor_count(), BOUCLE_MAX_THREADS);
}

boucle_error boucle_options_set_threads(boucle_options *options, int32_t threads)
{
    if (threads < 1 || threads > BOUCLE_MAX_THREADS) return BOUCLE_BAD_ARGUMENT;
    options->threads = threads;
    return BOUCLE_OK;
}

boucle_error boucle_options_set_best(boucle_options *options, int32_t count)
{
    if (count < 0) return BOUCLE_BAD_ARGUMENT;
    options->best = count;
    return BOUCLE_OK;
}

void boucle_options_set_stats(boucle_options *options, bool stats)
{
    options->stats = stats;
}

static boucle_error replace_path(char **kept, const char *path)
{
    if (path && !*path) return BOUCLE_BAD_ARGUMENT;
    char *copy = path ? alloc_array(strlen(path) + 1, 1) : NULL;
    if (path && !copy) return BOUCLE_NO_MEMORY;
    if (path) memcpy(copy, path, strlen(path) + 1);
    free(*kept);
    *kept = copy;
    return BOUCLE_OK;
}

boucle_error boucle_options_set_save(boucle_options *options, const char *folder, int32_t parts)
{
    if (folder && (parts < 1 || parts > BOUCLE_MAX_PARTS)) return BOUCLE_BAD_ARGUMENT;
    const boucle_error error = replace_path(&options->save_folder, folder);
    if (!error) options->most_parts = parts;
    return error;
}

boucle_error boucle_options_set_proof(boucle_options *options, const char *path)
{
    return replace_path(&options->proof_path, path);
}
