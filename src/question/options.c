#include "question/options.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/thread.h"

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
