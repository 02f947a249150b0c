/* Tells an input's format, and hands it to that format's reader. */
#include "read/detect/count_line.h"
#include "read/detect/first_line.h"
#include "read/dimacs.h"
#include "read/lengths.h"
#include "read/lines.h"
#include "read/source.h"
#include "read/table/guess/guess.h"
#include "read/tsplib.h"
#include "read/tsplib_scan.h"
#include "read/tsptw.h"
#include "read/unpack/containers.h"
#include "read/unpack/graphml.h"

static void drop_missing_arcs(const boucle_reader *r, network *g)
{
    const figure missing = lengths_start(r, '.').missing;
    if (missing.kind != FIGURE_NUMBER || missing.value.exponent < 0) return;
    const int64_t length = decimal_to_units(missing.value, 0);
    size_t kept = 0;
    for (size_t i = 0; i < g->arc_count; i++)
        if (g->arcs[i].length != length) g->arcs[kept++] = g->arcs[i];
    g->arc_count = kept;
}

/* The first line alone decided, so a user with some other file needs to hear of that. */
static boucle_error explain_contest_error(boucle_reader *r, boucle_error error)
{
    if (!r->log || error != BOUCLE_BAD_INPUT || r->log->line < 1 || r->log->line > 3 ||
        r->settings.format != FORMAT_OPEN || r->contest.cases_read > 0)
        return error;
    const boucle_log cause = *r->log;
    return REFUSE(r, cause.line, "%s (if this is no contest file, name its format with --read)",
                  cause.message);
}

static boucle_error read_contest(boucle_reader *r, boucle_network *net)
{
    const boucle_error error = contest_read(&r->contest, &r->in, r->log, &net->arcs, &net->longest);
    if (error) return explain_contest_error(r, error);
    net->case_number = r->contest.cases_read;
    if (r->settings.missing) drop_missing_arcs(r, &net->arcs);
    return BOUCLE_OK;
}

/* A table is whatever no other format claims, and its reader tells which kind it is. */
static const struct {
    bool (*claims)(span sample);
    boucle_error (*read)(boucle_reader *r, boucle_network *net);
} formats[] = {
    [FORMAT_CONTEST] = {NULL, read_contest},
    [FORMAT_TSPLIB] = {looks_like_tsplib, read_tsplib},
    [FORMAT_DIMACS] = {looks_like_dimacs, read_dimacs},
    [FORMAT_ARCS] = {NULL, read_table},
    [FORMAT_MATRIX] = {NULL, read_table},
    [FORMAT_POINTS] = {NULL, read_table},
    [FORMAT_SOP] = {NULL, read_tsplib},
    [FORMAT_TSPTW] = {NULL, read_tsptw},
    [FORMAT_OPEN] = {NULL, read_table},
};

static boucle_error tell_format(boucle_reader *r)
{
    r->format = r->settings.format;
    boucle_error error = formats[r->format].read == read_table ? tell_container(r) : BOUCLE_OK;
    if (error || r->container || r->format != FORMAT_OPEN) return error;
    if (!r->settings.columns) error = format_by_first_line(r, &r->format);
    if (error || r->format != FORMAT_OPEN) return error;
    span sample;
    error = peek_sample(r, &sample);
    for (format_kind f = 0; !error && f < FORMAT_OPEN && r->format == FORMAT_OPEN; f++)
        if (formats[f].claims && formats[f].claims(sample)) r->format = f;
    return error;
}

static boucle_error note_unused_options(boucle_reader *r)
{
    const read_settings *s = &r->settings;
    if (formats[r->format].read == read_table ||
        !(s->columns || s->separator || s->decimal_mark || s->header))
        return BOUCLE_OK;
    return log_note(r->log,
                    "--columns, --separator, --decimal and --header are for tables, and were "
                    "ignored for this %s file",
                    format_name(r->format));
}

/* `net` keeps a city_count of 0 if there is no further network. */
static boucle_error read_any_format(boucle_reader *r, boucle_network *net)
{
    boucle_error error = BOUCLE_OK;
    if (r->format == FORMAT_OPEN) {
        error = tell_format(r);
        if (!error && r->settings.format == FORMAT_ARCS && !r->container)
            error = take_count_line(r, &r->format);
        if (!error) error = note_unused_options(r);
    }
    const bool is_graph =
        r->container && r->container->unpack == unpack_graphml && r->format != FORMAT_POINTS;
    if (!error) error = is_graph ? read_graphml(r, net) : formats[r->format].read(r, net);
    if (!error) error = check_counted_cities(r, net);
    r->finished = r->format != FORMAT_CONTEST;
    if (!error && r->finished) error = source_verify(r);
    if (error || !net->arcs.city_count) return error;
    net->format = format_name(r->format);
    if (r->settings.direction != BOUCLE_AS_GIVEN)
        net->directed = r->settings.direction == BOUCLE_DIRECTED;
    if (r->settings.direction != BOUCLE_UNDIRECTED) return BOUCLE_OK;
    return described_add_reverses(net, &r->run, r->log);
}

boucle_error boucle_read_network(boucle_reader *reader, boucle_log *log, boucle_network **net)
{
    *net = NULL;
    if (reader->failed)
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "reading cannot go on after an error");
    if (reader->finished) return BOUCLE_OK;
    reader->log = log;
    boucle_error error = reader->format == FORMAT_OPEN ? reader_begin(reader, log) : BOUCLE_OK;
    boucle_network *next = error ? NULL : described_new();
    if (!error) error = next ? read_any_format(reader, next) : BOUCLE_NO_MEMORY;
    reader->failed = error != BOUCLE_OK;
    if (error || !next->arcs.city_count)
        boucle_network_free(next);
    else
        *net = next;
    return reader_outcome(reader, log, error);
}
