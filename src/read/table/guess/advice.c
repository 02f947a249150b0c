#include "read/table/guess/advice.h"

#include "base/memory.h"
#include "read/table/offers.h"

#include <stdio.h>

enum {
    MOST_STEPS = 3,       /* options in one suggestion, where each leads to a further question */
    MOST_SUGGESTIONS = 6, /* in one message */
    MOST_TRIALS = 24,     /* for one message */
    MOST_CELLS_FOR_NOTES = 250000 /* a larger table that reads is not read again for a note */
};

/* Reads into a network that is thrown away. */
static boucle_error read_aside(boucle_reader *r, const table *cells)
{
    if (!cells->placed) {
        boucle_network *net = described_new();
        const boucle_error error = net ? read_once(r, cells, net) : BOUCLE_NO_MEMORY;
        boucle_network_free(net);
        return error;
    }
    boucle_network net = *cells->placed;
    net.x = net.y = NULL;
    net.details = (city_details){0};
    boucle_error error = described_start_places(&net, BOUCLE_PLANE);
    if (!error) error = read_once(r, cells, &net);
    free(net.x);
    free(net.y);
    details_free(&net.details);
    return error;
}

/* A separator is offered only for a table of one column, whose cells are its lines. */
static boucle_error read_parted(boucle_reader *r, table cells)
{
    const grid *lines = cells.grid;
    if (lines->width > 1 || !r->settings.separator) return read_aside(r, &cells);
    grid g;
    boucle_error error = grid_start(&g, (dialect){.separator = r->settings.separator});
    for (size_t row = 0; !error && row < lines->row_count; row++) {
        error = grid_add_line(&g, raw_cell(lines, row, 0), row_line(lines, row), r->log);
        if (!error) error = spend(r, 40);
    }
    cells.grid = &g;
    if (!error) error = g.row_count && !g.row_is_open ? read_aside(r, &cells) : BOUCLE_BAD_INPUT;
    grid_free(&g);
    return error;
}

static void offer_separators(boucle_reader *r, const grid *g)
{
    const span last = cell(g, g->row_count - 1, 0);
    for (const char *c = ":/~^!"; *c && g->width == 1 && !r->settings.separator; c++)
        if (memchr(last.text, *c, last.size)) offer(r, "separator", (span){c, 1}, "");
}

/* The search for what one message may suggest. */
typedef struct advice {
    boucle_reader *reader;
    const table *cells;
    offered *steps[MOST_STEPS];
    int trials, count;
    char text[600];
    int64_t fault_line; /* of the last trial that failed */
    char fault[300];    /* its cause, if it was not the first to fail there */
} advice;

static bool is_option(const offered *o, const char *option)
{
    return strcmp(o->option, option) == 0;
}

__attribute__((format(printf, 3, 4))) static void append(char *text, size_t size,
                                                         const char *format, ...)
{
    const size_t used = strlen(text);
    if (used + 8 > size) return;
    va_list arguments;
    va_start(arguments, format);
    format_text(BOUCLE_AS_FLAGS, text + used, size - used, format, arguments);
    va_end(arguments);
}

static void suggest(advice *a, int step_count)
{
    char text[sizeof a->text] = "";
    const char *purpose = "";
    for (int i = 0; i < step_count; i++) {
        const offered *o = a->steps[i];
        bool replaced = false;
        for (int later = i + 1; later < step_count; later++)
            replaced |= is_option(a->steps[later], o->option) ||
                        (is_option(o, "read") && is_option(a->steps[later], "columns"));
        if (!*purpose || (!replaced && *o->purpose)) purpose = o->purpose;
        if (replaced) continue;
        append(text, sizeof text, "%s ",
               spell_option(log_spelling(a->reader->log), o->option, o->value).text);
    }
    /* Half a suggestion could not be followed. */
    if (strstr(a->text, text) ||
        strlen(a->text) + strlen(text) + strlen(purpose) + 16 > sizeof a->text)
        return;
    text[strlen(text) - !*purpose] = '\0';
    append(a->text, sizeof a->text, "%s%s%s", a->count++ ? ", or " : "; give ", text, purpose);
}

static void take_step(boucle_reader *r, table *cells, offered *o)
{
    if (is_option(o, "columns"))
        r->settings.columns = o->value;
    else if (is_option(o, "missing"))
        r->settings.missing = o->value;
    else /* the others allocate nothing, and what is offered is valid */
        settings_set(&r->settings, o->option, *o->value ? o->value : NULL, NULL);
    cells->users_columns &= !is_option(o, "columns");
    cells->users_format &= !is_option(o, "read");
    if (is_option(o, "read")) r->format = r->settings.format;
}

static boucle_error try_offers(advice *a, offers *list, size_t about, int depth);

/* Reads the table with the options of the first steps. If that is refused in turn, goes on with
 * what that refusal offers. */
static boucle_error try_steps(advice *a, int count)
{
    boucle_reader trial = *a->reader;
    table cells = *a->cells;
    trial.format = cells.format;
    for (int i = 0; i < count; i++) take_step(&trial, &cells, a->steps[i]);
    trial.log = NULL;
    trial.offers = alloc_zeroed(1, sizeof *trial.offers);
    boucle_error error = trial.offers ? boucle_log_new(&trial.log) : BOUCLE_NO_MEMORY;
    boucle_log_set_spelling(trial.log, log_spelling(a->reader->log));
    if (!error) error = read_parted(&trial, cells);
    a->reader->run = trial.run;
    a->trials++;
    if (!error) suggest(a, count);
    if (error && error != BOUCLE_NO_MEMORY && error != BOUCLE_CANCELLED) {
        if (trial.log->line == a->fault_line && !*a->fault)
            append(a->fault, sizeof a->fault, "%s", trial.log->message);
        if (!*a->fault) a->fault_line = trial.log->line;
        error = try_offers(a, trial.offers, trial.log->note_count, count);
    }
    boucle_log_free(trial.log);
    free(trial.offers);
    return error;
}

static boucle_error try_offers(advice *a, offers *list, size_t about, int depth)
{
    boucle_error error = BOUCLE_OK;
    for (int i = 0; !error && depth < MOST_STEPS && i < list->count; i++) {
        offered *o = &list->at[i];
        if (o->about != about || a->count == MOST_SUGGESTIONS || a->trials == MOST_TRIALS) continue;
        /* The table that is refused with a value is not mended by going back on it. */
        bool undoes = false;
        for (int step = 0; step < depth; step++)
            undoes |= is_option(a->steps[step], o->option) && !is_option(o, "columns");
        if (undoes || (a->cells->placed && !is_option(o, "columns"))) continue;
        a->steps[depth] = o;
        error = try_steps(a, depth + 1);
    }
    return error;
}

static boucle_error advise_on_refusal(boucle_reader *r, const table *cells, boucle_error refusal)
{
    advice a = {.reader = r, .cells = cells, .fault_line = -1};
    offer_separators(r, cells->grid);
    const boucle_error error = try_offers(&a, r->offers, r->log->note_count, 0);
    if (error) return error;
    /* Where one row defeats every way of reading, the user needs to hear of that row. */
    if (!a.count && *a.fault && a.fault_line > r->log->line)
        append(a.text, sizeof a.text, "; and in line %lld, %s", (long long)a.fault_line, a.fault);
    append(r->log->message, sizeof r->log->message, "%s", a.text);
    return refusal;
}

static boucle_error advise_on_note(boucle_reader *r, const table *cells, offered *first)
{
    advice a = {.reader = r, .cells = cells, .steps = {first}};
    boucle_error error = BOUCLE_OK;
    /* A direction applies once the cells are read, so the reading in hand is its trial. */
    if (is_option(first, "directed") || is_option(first, "undirected"))
        suggest(&a, 1);
    else if (cells->grid->cell_count <= MOST_CELLS_FOR_NOTES)
        error = try_offers(&a, r->offers, first->about, 0);
    return error || !a.count ? error : log_extend_note(r->log, first->about, a.text);
}

boucle_error read_with_advice(boucle_reader *r, const table *cells, boucle_network *net)
{
    offers list = {.count = 0};
    r->offers = &list;
    boucle_error error = read_once(r, cells, net);
    if (error == BOUCLE_BAD_INPUT && r->log) error = advise_on_refusal(r, cells, error);
    for (int i = 0; !error && i < list.count; i++)
        if (!i || list.at[i].about != list.at[i - 1].about)
            error = advise_on_note(r, cells, &list.at[i]);
    r->offers = NULL;
    return error;
}
