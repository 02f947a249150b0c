#include "support/proved.h"

#include "solve/proving.h"

#include <stdio.h>
#include <stdlib.h>

static bool write_to(void *file, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size;
}

static const char *verify_text(const boucle_network *net, const boucle_options *options,
                               const char *text, size_t size, const boucle_result *result)
{
    boucle_reader *reader;
    boucle_result *verdict = NULL;
    const char *fault = NULL;
    if (boucle_reader_from_memory(text, size, &reader) ||
        boucle_verify(net, options, reader, NULL, &verdict))
        fault = "a verdict";
    else if (verdict->status == BOUCLE_INVALID)
        fault = "a valid proof";
    else if (verdict->proved_bound != result->proved_bound || verdict->length != result->length)
        fault = "the result's claim and length in the proof";
    if (fault && verdict) fprintf(stderr, "%.4000s%s\n", text, verdict->message);
    boucle_result_free(verdict);
    boucle_reader_free(reader);
    return fault;
}

const char *prove_and_verify(const boucle_network *net, const boucle_options *options,
                             boucle_result **result)
{
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    if (!file) return "memory";
    const boucle_error error = prove_answer(net, options, NULL, write_to, file, NULL, result);
    const boucle_error failure = error ? error : (*result)->save_error;
    const char *fault = fclose(file) || failure ? "no error" : NULL;
    if (failure) fprintf(stderr, "%s\n", boucle_error_text(failure));
    if (!fault) {
        const boucle_result *r = *result;
        const run_limits *limits = &options->limits;
        const bool limited = limits->work != INT64_MAX || limits->gap_percent > 0;
        const int64_t bound = r->status == BOUCLE_INFEASIBLE ? NO_TOUR : r->bound;
        if (size) fault = verify_text(net, options, text, size, r);
        if (!size && bound != NO_TOUR) fault = "a proof of some bound";
        if (r->proved_bound > bound) fault = "a bound of at least the claim";
        if (r->proved_bound < bound && !limited) fault = "a proof of the whole answer";
    }
    free(text);
    return fault;
}
