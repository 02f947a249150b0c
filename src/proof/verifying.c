/* The checker believes a proof's statement. So on their way to it, the proof's words are compared
 * with those that the caller's network and question give. */
#include "base/memory.h"
#include "base/numbers.h"
#include "proof/checker.h"
#include "proof/statement.h"
#include "question/file_rules.h"
#include "question/result.h"
#include "read/reader.h"

#include <inttypes.h>
#include <stdio.h>

enum { BYTES_BETWEEN_POLLS = 1024 }; /* a short line can be much work */

typedef struct comparison {
    boucle_reader *proof;
    run r;
    boucle_error error;

    char *expected; /* the statement, and the word after it */
    size_t size, capacity, matched;
    int64_t line;
    bool in_word, in_comment, differs;
} comparison;

static bool keep_expected(void *user, const void *bytes, size_t size)
{
    comparison *c = user;
    if (run_spend(&c->r, (int64_t)size) || !RESERVE(c->expected, c->capacity, c->size + size))
        return false;
    memcpy(c->expected + c->size, bytes, size);
    c->size += size;
    return true;
}

static boucle_error expect_statement(comparison *c, question *q)
{
    output out;
    output_start(&out, keep_expected, c);
    boucle_error error = check_statement_rules(q->net, q->options, q->log);
    if (!error) error = question_prepare(q, &c->r);
    if (!error) error = put_statement(&out, q);
    put(&out, "claim ");
    if (!error && output_finish(&out)) error = c->r.over ? BOUCLE_CANCELLED : BOUCLE_NO_MEMORY;
    return error;
}

static void match(comparison *c, char next)
{
    c->differs = c->differs || c->expected[c->matched] != next;
    c->matched += !c->differs;
}

/* Blanks, comments and empty lines count for nothing, as in the checker. */
static void compare(comparison *c, char next)
{
    const bool line_begun = c->matched && c->expected[c->matched - 1] != '\n';
    if (next == '\n') {
        if (line_begun) match(c, '\n');
        c->line += !c->differs;
        c->in_word = c->in_comment = false;
    } else if (c->in_comment || (next == '#' && !c->in_word)) {
        c->in_comment = true;
    } else if (next == ' ' || next == '\t' || next == '\r') {
        c->in_word = false;
    } else {
        if (line_begun && !c->in_word) match(c, ' ');
        if (c->matched < c->size) match(c, next);
        c->in_word = true;
    }
}

/* The checker gets all before the first difference, and may well find a fault in that. */
static size_t pass_on(void *user, char *bytes, size_t size)
{
    comparison *c = user;
    input *in = &c->proof->in;
    budget_ask_cancel(&c->r.budget);
    if (!c->error && c->r.budget.cancelled) c->error = BOUCLE_CANCELLED;
    while (!c->error && !c->differs && in->at == in->end && !in->ended) c->error = input_more(in);
    if (c->error || c->differs) return 0;
    size = (size_t)min64(min64((int64_t)size, BYTES_BETWEEN_POLLS), in->end - in->at);
    for (size_t i = 0; i < size && c->matched < c->size; i++) {
        compare(c, in->at[i]);
        if (c->differs) size = i;
    }
    memcpy(bytes, in->at, size);
    in->at += size;
    return size;
}

/* By the first word of the line that was expected. */
static const char *difference(const comparison *c)
{
    size_t start = c->matched;
    while (start && c->expected[start - 1] != '\n') start--;
    const char *line = c->expected + start;
    if (!start) return "this is no proof, or its version is unknown";
    if (!strncmp(line, "cities", 6))
        return "the proof has other cities, or is directed where this question is not, or the "
               "other way round";
    if (!strncmp(line, "from", 4) || !strncmp(line, "unit", 4))
        return "the proof is about another network: its arcs or lengths differ";
    return "the proof is about another question, or has more arcs; verify takes the options that "
           "it was made with";
}

static boucle_error note_losses(const boucle_network *net, boucle_log *log)
{
    boucle_error error = BOUCLE_OK;
    if (net->rounded)
        error = log_note(log, "the proof is about lengths that were rounded to multiples of 1e%d",
                         -net->decimals);
    if (!error && net->loss.ceiling)
        error = log_note(log,
                         "the proof states lengths of %s or more as shorter than they are: its "
                         "bound holds, but its tour's length only if that rides none of them",
                         decimal_text(net->loss.least_clipped).text);
    return error;
}

static void conclude(const comparison *c, finding found, boucle_result *result)
{
    if (c->differs && (!found.fault || found.line >= c->line))
        found = (finding){.fault = difference(c), .line = c->line};
    if (!found.fault && c->matched < c->size)
        found = (finding){.fault = "the proof is cut off", .line = c->line};
    result->verified = true;
    result->seconds = run_seconds(&c->r);
    if (found.fault) {
        result->status = BOUCLE_INVALID;
        snprintf(result->message, sizeof result->message, "line %" PRId64 ": %s", found.line,
                 found.fault);
        return;
    }
    result->length = found.length;
    result->proved_bound = found.bound;
    result->bound = found.bound == NO_TOUR ? NO_BOUND : found.bound;
    result->status = found.bound == NO_TOUR        ? BOUCLE_INFEASIBLE
                     : found.length == NO_TOUR     ? BOUCLE_UNKNOWN
                     : found.length == found.bound ? BOUCLE_OPTIMAL
                                                   : BOUCLE_FEASIBLE;
}

static boucle_error verify_joined(const boucle_network *net, const boucle_options *options,
                                  boucle_reader *proof, boucle_log *log, boucle_result **result)
{
    *result = NULL;
    question q = question_of(net, options, log);
    run_limits limits = NO_LIMITS;
    limits.cancel = q.options->limits.cancel;
    limits.cancel_user = q.options->limits.cancel_user;
    comparison c = {.proof = proof, .r = run_start(limits), .line = 1};
    finding found;
    boucle_error error = check_statement_size(net, log);
    if (!error) error = expect_statement(&c, &q);
    question_free(&q);
    if (!error) error = reader_begin(proof, log);
    if (!error) error = run_checker(pass_on, &c, &found);
    if (!error) error = c.error;
    if (!error && !found.fault) error = note_losses(net, log);
    if (!error && !(*result = result_new(0, log))) error = BOUCLE_NO_MEMORY;
    if (!error) conclude(&c, found, *result);
    if (!error) (*result)->closed = q.closed;
    free(c.expected);
    return log_outcome(log, error);
}

boucle_error boucle_verify(const boucle_network *net, const boucle_options *options,
                           boucle_reader *proof, boucle_log *log, boucle_result **result)
{
    *result = NULL;
    joined_options joined;
    boucle_error error = join_file_rules(net, options, log, &joined);
    if (!error) error = verify_joined(net, &joined.options, proof, log, result);
    free(joined.order);
    return error;
}
