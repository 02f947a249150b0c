#include "question/file_rules.h"

#include "base/log.h"
#include "base/memory.h"

static boucle_error join_order(const boucle_network *net, boucle_log *log, joined_options *joined)
{
    boucle_options *o = &joined->options;
    const int32_t last = net->arcs.city_count - 1;
    if ((o->start != NO_CITY && o->start != 0) || (o->end != NO_CITY && o->end != last))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                        "a SOP file asks for a path from its first city to its last, and takes no "
                        "other --start or --end");
    o->start = 0;
    o->end = last;
    const pair_list own = o->rules.order;
    const size_t count = own.count + net->rules.order_count;
    joined->order = alloc_array(count, sizeof *joined->order);
    if (!joined->order) return log_outcome(log, BOUCLE_NO_MEMORY);
    for (size_t i = 0; i < count; i++)
        joined->order[i] = i < own.count ? own.pairs[i] : net->rules.order[i - own.count];
    o->rules.order = (pair_list){joined->order, count, count};
    return BOUCLE_OK;
}

static void join_windows(const boucle_network *net, boucle_options *o)
{
    if (o->start == NO_CITY) o->start = 0;
    given_rules *x = &o->rules;
    if (x->windows.count) return;
    const size_t n = (size_t)net->arcs.city_count;
    x->windows = (time_list){net->rules.windows, n, n};
    if (x->has_times) return;
    x->decimals = net->rules.decimals;
    for (int i = net->decimals; i < x->decimals && x->ticks <= BOUCLE_MAX_TIME; i++) x->ticks *= 10;
}

boucle_error join_file_rules(const boucle_network *net, const boucle_options *options,
                             boucle_log *log, joined_options *joined)
{
    *joined = (joined_options){.options = options ? *options : DEFAULT_OPTIONS};
    if (joined->options.has_file_rules) return BOUCLE_OK;
    joined->options.has_file_rules = true;
    if (net->rules.windows) join_windows(net, &joined->options);
    return net->rules.is_path ? join_order(net, log, joined) : BOUCLE_OK;
}
