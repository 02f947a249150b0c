#include "question/result.h"

#include "base/log.h"
#include "base/memory.h"

#include <string.h>

boucle_result *result_new(size_t city_count, const boucle_log *log)
{
    boucle_result *result =
        alloc_array(1, sizeof *result + city_count * (sizeof(int64_t) + sizeof(int32_t)));
    if (!result) return NULL;
    memset(result, 0, offsetof(boucle_result, message) + 1);
    result->status = BOUCLE_UNKNOWN;
    result->length = BOUCLE_NO_TOUR;
    result->finish = BOUCLE_NO_TIME;
    result->bound = result->finish_bound = result->proved_bound = BOUCLE_NO_BOUND;
    result->spelling = log_spelling(log);
    result->stages = (int64_t *)(result + 1);
    result->tour = (int32_t *)(result->stages + city_count);
    return result;
}

static void free_one(boucle_result *result)
{
    free(result->route);
    free(result->route_place);
    free(result->arrivals);
    free(result->dropped);
    free(result->reason_cities);
    free(result);
}

void boucle_result_free(boucle_result *result)
{
    while (result) {
        boucle_result *next = result->next;
        free_one(result);
        result = next;
    }
}

const boucle_result *boucle_result_next(const boucle_result *result)
{
    return result->next;
}

int32_t boucle_result_rank(const boucle_result *result)
{
    return result->rank;
}

boucle_status boucle_result_status(const boucle_result *result)
{
    return result->status;
}

boucle_stop boucle_result_stop(const boucle_result *result)
{
    return result->stop;
}

int64_t boucle_result_length(const boucle_result *result)
{
    return result->length;
}

int64_t boucle_result_bound(const boucle_result *result)
{
    return result->bound;
}

bool boucle_result_is_closed(const boucle_result *result)
{
    return result->closed;
}

double boucle_result_seconds(const boucle_result *result)
{
    return result->seconds;
}

static const void *counted(const void *items, size_t item_count, size_t *count)
{
    if (count) *count = item_count;
    return item_count ? items : NULL;
}

const int32_t *boucle_result_tour(const boucle_result *result, size_t *count)
{
    return counted(result->tour, result->tour_count, count);
}

const int64_t *boucle_result_stages(const boucle_result *result, size_t *count)
{
    return counted(result->stages, result->stage_count, count);
}

const int32_t *boucle_result_route(const boucle_result *result, size_t *count)
{
    return counted(result->route, result->route_count, count);
}

const int64_t *boucle_result_arrivals(const boucle_result *result, size_t *count)
{
    return counted(result->arrivals, result->time_count, count);
}

const int64_t *boucle_result_begins(const boucle_result *result, size_t *count)
{
    return counted(result->begins, result->time_count, count);
}

const int64_t *boucle_result_departures(const boucle_result *result, size_t *count)
{
    return counted(result->departures, result->time_count, count);
}

int64_t boucle_result_finish(const boucle_result *result)
{
    return result->finish;
}

int64_t boucle_result_finish_bound(const boucle_result *result)
{
    return result->finish_bound;
}

boucle_reason boucle_result_reason(const boucle_result *result)
{
    return result->reason;
}

const int32_t *boucle_result_reason_cities(const boucle_result *result, size_t *count)
{
    return counted(result->reason_cities, result->reason_city_count, count);
}

const char *boucle_result_message(const boucle_result *result)
{
    return result->message;
}

int64_t boucle_result_proved_bound(const boucle_result *result)
{
    return result->proved_bound;
}

boucle_error boucle_result_save_error(const boucle_result *result)
{
    return result->save_error;
}
