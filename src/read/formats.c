#include "read/formats.h"

static boucle_error read_contest(boucle_reader *r, boucle_network *net)
{
    const boucle_error error = contest_read(&r->contest, &r->in, r->log, &net->arcs, &net->longest);
    net->case_number = r->contest.cases_read;
    return error;
}

boucle_error read_any_format(boucle_reader *r, boucle_network *net)
{
    r->format = FORMAT_CONTEST;
    boucle_error error = read_contest(r, net);
    if (error || !net->arcs.city_count) return error;
    net->format = format_name(r->format);
    net->directed = r->settings.direction == BOUCLE_DIRECTED;
    if (r->settings.direction == BOUCLE_UNDIRECTED)
        error = described_add_reverses(net, &r->run, r->log);
    return error;
}
