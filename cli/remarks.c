#include "remarks.h"

#include "stop.h"

#include <inttypes.h>
#include <math.h>

void print_notes(job *j, const char *file)
{
    const size_t count = j->arguments->value[OPTION_QUIET] ? 0 : boucle_log_note_count(j->log);
    if (j->notes_printed < count) sink_flush(&j->output);
    while (j->notes_printed < count)
        complain(STATUS_OK, "%s: note: %s", file, boucle_log_note(j->log, j->notes_printed++));
}

void plan_progress(job *j)
{
    const char *const *value = j->arguments->value;
    if (value[OPTION_QUIET])
        j->progress_at = INFINITY;
    else if (value[OPTION_PROGRESS])
        j->progress_at = 0;
    else
        j->progress_at = is_terminal(STANDARD_ERROR) ? 1 : INFINITY;
}

void report_progress(void *user, double seconds, int64_t length, int64_t bound)
{
    job *j = user;
    sink_flush(&j->output); /* earlier answers need not wait for a slow case */
    if (j->arguments->value[OPTION_PROOF] && j->input.name)
        print_notes(j, j->input.name); /* why it takes long */
    seconds = seconds_so_far();
    if (seconds < j->progress_at) return;
    if (!is_terminal(STANDARD_ERROR)) j->progress_at = seconds + 1; /* a log keeps every line */

    char prefix[32] = "", tour[BOUCLE_LENGTH_SIZE] = "-", least[BOUCLE_LENGTH_SIZE] = "-";
    char gap[64] = "-";
    if (j->several_cases) snprintf(prefix, sizeof prefix, "case %" PRId64 "  ", j->case_number);
    if (length != BOUCLE_NO_TOUR)
        boucle_network_format_length(j->network, length, tour, sizeof tour);
    if (bound != BOUCLE_NO_BOUND && bound != BOUCLE_NO_TOUR)
        boucle_network_format_length(j->network, bound, least, sizeof least);
    if (length != BOUCLE_NO_TOUR && length && bound != BOUCLE_NO_BOUND)
        snprintf(gap, sizeof gap, "%.2f%%",
                 100 * ((double)length - (double)bound) / fabs((double)length));
    char line[3 * BOUCLE_LENGTH_SIZE];
    snprintf(line, sizeof line, "%s%.1f s  best tour %s  bound %s  gap %s", prefix, seconds, tour,
             least, gap);
    show_progress(line);
}
