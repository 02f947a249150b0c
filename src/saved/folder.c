#include "saved/folder.h"

#include "base/sort.h"
#include "platform/platform.h"
#include "saved/question_file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

bool learn_tour(known_tour *known, const int32_t *cities, size_t count, int64_t length)
{
    if (length >= known->length) return true;
    if (!RESERVE(known->cities.cities, known->cities.capacity, count)) return false;
    if (count) memcpy(known->cities.cities, cities, count * sizeof *cities);
    known->cities.count = count;
    known->length = length;
    return true;
}

part_name name_of_part(int32_t number)
{
    part_name name;
    snprintf(name.text, sizeof name.text, "part-%04d", number);
    return name;
}

int32_t number_of_part(const char *name)
{
    const long number = strncmp(name, "part-", 5) ? 0 : strtol(name + 5, NULL, 10);
    if (number < 1 || number > BOUCLE_MAX_PARTS) return 0;
    return strcmp(name, name_of_part((int32_t)number).text) ? 0 : (int32_t)number;
}

boucle_error finish_record(record *r, const char *folder, const char *name, boucle_log *log)
{
    if (!record_end(r)) return BOUCLE_OK;
    return log_fail(log, r->error, 0, "%s/%s %s", folder, name, record_fault(r).text);
}

static void record_tour(record *r, known_tour *tour, int32_t city_count)
{
    record_key(r, "length");
    record_wide(r, &tour->length, -BOUCLE_MAX_SUM, NO_TOUR);
    record_cities(r, "tour", &tour->cities, city_count);
    record_expect(r, (tour->length == NO_TOUR) == !tour->cities.count);
}

/* A tour that was read counts only if its whole file is sound. */
static void take_tour(record *r, saved_run *s, known_tour *read)
{
    if (!record_end(r) &&
        !learn_tour(&s->best, read->cities.cities, read->cities.count, read->length))
        r->error = BOUCLE_NO_MEMORY;
    free(read->cities.cities);
}

/* Says whether the file is this one of this run. */
static bool record_identity(record *r, const saved_run *s, int32_t number)
{
    int64_t identity = (int64_t)s->identity;
    int32_t own_number = number;
    record_key(r, "run");
    record_wide(r, &identity, INT64_MIN, INT64_MAX);
    record_int(r, &own_number, 0, BOUCLE_MAX_PARTS);
    const bool foreign = !r->error && (identity != (int64_t)s->identity || own_number != number);
    record_expect(r, !foreign);
    return !foreign;
}

void record_run_and_tour(record *r, saved_run *s)
{
    known_tour read = {0};
    record_identity(r, s, 0);
    record_tour(r, r->reading ? &read : &s->best, s->net->arcs.city_count);
    if (r->reading && !r->error &&
        !learn_tour(&s->best, read.cities.cities, read.cities.count, read.length))
        record_fail(r, BOUCLE_NO_MEMORY);
    free(read.cities.cities);
}

static void record_decision(record *r, decision *d)
{
    int32_t *cities = (int32_t *)d->cities;
    size_t count = (size_t)d->count;
    record_flag(r, &d->on_set);
    record_int(r, &d->least, d->on_set, d->on_set ? ANY_NUMBER : 1);
    record_int(r, &d->most, d->least, d->on_set ? ANY_NUMBER : 1);
    record_array(r, &cities, &count, sizeof *cities);
    record_expect(r, d->on_set ? count > 0 && count < INT32_MAX : count == 2);
    for (size_t i = 0; i < count; i++)
        record_int(r, &cities[i], d->on_set && i ? cities[i - 1] + 1 : 0, INT32_MAX - 1);
    if (r->reading) *d = (decision){d->on_set, d->least, d->most, (int32_t)count, cities};
}

static void record_frontier(record *r, frontier *f)
{
    size_t count = f->count;
    record_key(r, "aside");
    record_flag(r, &f->stopped_aside);
    record_key(r, "forks");
    record_array(r, &f->forks, &count, sizeof *f->forks);
    record_expect(r, count > 0 && count < INT32_MAX);
    if (r->reading) f->count = f->capacity = count;
    for (int32_t i = 0; !r->error && i < (int32_t)count; i++) {
        fork_node *at = &f->forks[i];
        record_key(r, "");
        record_flag(r, &at->open);
        if (at->open) record_wide(r, &at->bound, NO_BOUND, BOUCLE_MAX_SUM);
        if (!i) continue;
        record_int(r, &at->parent, 0, i - 1);
        record_decision(r, &at->decision);
        if (!r->reading) continue;
        at->sibling = f->forks[at->parent].child;
        f->forks[at->parent].child = i;
    }
    count = frontier_bound(f) == NO_TOUR ? 0 : f->warm.count;
    record_key(r, "warm");
    record_array(r, &f->warm.at, &count, sizeof *f->warm.at);
    for (size_t i = 0; i < count; i++) record_int(r, &f->warm.at[i], INT32_MIN, INT32_MAX);
    if (r->reading) f->warm.count = f->warm.capacity = count;
}

boucle_error store_part(const saved_run *s, int32_t number, const frontier *f, boucle_log *log)
{
    record r = record_begin("part");
    record_identity(&r, s, number);
    record_tour(&r, (known_tour *)&s->best, s->net->arcs.city_count);
    record_frontier(&r, (frontier *)f);
    record_seal(&r);
    record_store(&r, s->folder, name_of_part(number).text);
    return finish_record(&r, s->folder, name_of_part(number).text, log);
}

boucle_error load_part(saved_run *s, int32_t number, boucle_log *log, frontier *f)
{
    const part_name name = name_of_part(number);
    record r = record_load("part", s->folder, name.text);
    known_tour tour = {0};
    *f = (frontier){0};
    const bool own = record_identity(&r, s, number);
    record_tour(&r, &tour, s->net->arcs.city_count);
    record_frontier(&r, f);
    take_tour(&r, s, &tour);
    if (own) return finish_record(&r, s->folder, name.text, log);
    return log_fail(log, BOUCLE_BAD_INPUT, 0,
                    "%s/%s is foreign: it is of another run, or another part", s->folder,
                    name.text);
}

void trade_tours(saved_run *s, bool may_write)
{
    record r = record_load("tour", s->folder, "best");
    known_tour tour = {0};
    record_identity(&r, s, 0);
    record_tour(&r, &tour, s->net->arcs.city_count);
    take_tour(&r, s, &tour);
    if (!may_write || s->best.length >= (r.error ? NO_TOUR : tour.length)) return;
    r = record_begin("tour");
    record_identity(&r, s, 0);
    record_tour(&r, &s->best, s->net->arcs.city_count);
    record_seal(&r);
    record_store(&r, s->folder, "best");
    record_end(&r);
}

static void record_notes(record *r, saved_run *s, boucle_log *log)
{
    int32_t count = (int32_t)s->note_count;
    record_key(r, "notes");
    record_int(r, &count, 0, INT32_MAX);
    for (int32_t i = 0; i < count && !r->error; i++) {
        const char *note = r->reading ? "" : boucle_log_note(log, (size_t)i);
        size_t size = strlen(note);
        record_key(r, "");
        record_text(r, &note, &size);
        if (r->reading && !r->error) record_fail(r, log_note(log, "%.*s", (int)size, note));
    }
    if (r->reading) s->note_count = log ? log->note_count : 0;
}

/* `tree` tells apart two runs that differ only in their branches. */
static void record_run(record *r, saved_run *s, int64_t tree, boucle_log *log)
{
    record_key(r, "parts");
    record_int(r, &s->part_count, 0, BOUCLE_MAX_PARTS);
    record_wide(r, &tree, INT64_MIN, INT64_MAX);
    record_key(r, "bound");
    record_wide(r, &s->bound, NO_BOUND, NO_TOUR);
    record_flag(r, &s->by_parity);
    record_network(r, s->net);
    record_question(r, s->question, s->net->arcs.city_count);
    record_tour(r, &s->best, s->net->arcs.city_count);
    record_notes(r, s, log);
}

boucle_error load_run(const char *folder, bool with_notes, boucle_log *log, saved_run *s)
{
    *s = (saved_run){.folder = folder, .net = described_new()};
    if (!s->net || boucle_options_new(&s->question)) return log_outcome(log, BOUCLE_NO_MEMORY);
    record r = record_load("question", folder, "question");
    s->identity = r.checksum;
    record_run(&r, s, 0, with_notes ? log : NULL);
    return finish_record(&r, folder, "question", log);
}

void saved_run_free(saved_run *s)
{
    boucle_network_free(s->net);
    boucle_options_free(s->question);
    free(s->best.cities.cities);
}

boucle_error prepare_folder(const char *folder, boucle_log *log)
{
    file_facts facts;
    if ((!make_folder(folder) && errno != EEXIST) || !facts_of_path(folder, &facts) ||
        (errno = ENOTDIR, facts.kind != FOLDER_FILE) || !is_writable(folder))
        return log_fail(log, BOUCLE_WRITE_FAILED, 0, "cannot save in %s: %s", folder,
                        system_error_text(errno));
    record r = record_load("question", folder, "question");
    int32_t part_count;
    record_key(&r, "parts");
    record_int(&r, &part_count, 0, BOUCLE_MAX_PARTS);
    const bool is_free = r.system_error == ENOENT || (!r.error && !part_count);
    if (record_end(&r) == BOUCLE_NO_MEMORY) return log_outcome(log, BOUCLE_NO_MEMORY);
    if (is_free) return BOUCLE_OK;
    return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                    "%s holds a saved run already; work on that, remove it, or save elsewhere",
                    folder);
}

static int64_t hash_of_tree(const frontier *f)
{
    record r = record_begin("tree");
    record_frontier(&r, (frontier *)f);
    record_seal(&r);
    return record_end(&r) ? 0 : (int64_t)(r.checksum | 1);
}

/* A lower bound promises more work, so they are dealt there and back, as for two fair teams. */
static boucle_error deal_part(const saved_run *s, const frontier *f, const keyed *by_bound,
                              size_t count, int32_t number, boucle_log *log)
{
    frontier part;
    bool whole = frontier_start(&part);
    if (whole) part.forks[0].open = false;
    const size_t lap = 2 * (size_t)s->part_count, seat = (size_t)number - 1;
    for (size_t i = 0; whole && i < count; i++)
        if (i % lap == seat || i % lap == lap - 1 - seat)
            whole = frontier_graft(&part, f, by_bound[i].item);
    part.stopped_aside = f->stopped_aside;
    part.warm = f->warm;
    const boucle_error error = whole ? store_part(s, number, &part, log) : BOUCLE_NO_MEMORY;
    part.warm = (word_list){0};
    frontier_free(&part);
    return error;
}

boucle_error save_run(saved_run *s, const frontier *f, int32_t most_parts, boucle_log *log)
{
    const int64_t tree = hash_of_tree(f);
    keyed *by_bound = tree ? alloc_array(2 * f->count, sizeof *by_bound) : NULL;
    if (!by_bound) return log_outcome(log, BOUCLE_NO_MEMORY);
    size_t count = 0;
    for (size_t i = 0; i < f->count; i++)
        if (f->forks[i].open) by_bound[count++] = (keyed){f->forks[i].bound, (int32_t)i};
    sort_keyed(by_bound, by_bound + count, count);
    s->part_count = count < (size_t)most_parts ? (int32_t)count : most_parts;

    record r = record_begin("question");
    record_run(&r, s, tree, log);
    record_seal(&r);
    s->identity = r.checksum;
    /* Another run may have taken the folder since this one began. */
    boucle_error error = prepare_folder(s->folder, log);
    for (int32_t number = 1; number <= s->part_count && !error && !r.error; number++)
        error = deal_part(s, f, by_bound, count, number, log);
    free(by_bound);
    if (!error) record_store(&r, s->folder, "question");
    record_end(&r);
    if (error == BOUCLE_NO_MEMORY) return log_outcome(log, error);
    return error ? error : finish_record(&r, s->folder, "question", log);
}
