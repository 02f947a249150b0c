/* The log as boucle.h shows it. */
#include "base/log.h"
#include "base/memory.h"
#include "base/span.h"

boucle_error boucle_log_new(boucle_log **log)
{
    *log = alloc_zeroed(1, sizeof **log);
    return *log ? BOUCLE_OK : BOUCLE_NO_MEMORY;
}

void boucle_log_free(boucle_log *log)
{
    if (!log) return;
    boucle_log_clear(log);
    free(log->notes);
    free(log);
}

void boucle_log_clear(boucle_log *log)
{
    if (!log) return;
    log_drop_notes(log, 0);
    log->message[0] = '\0';
    log->line = 0;
}

const char *boucle_log_message(const boucle_log *log)
{
    return log ? log->message : "";
}

int64_t boucle_log_line(const boucle_log *log)
{
    return log ? log->line : 0;
}

size_t boucle_log_note_count(const boucle_log *log)
{
    return log ? log->note_count : 0;
}

const char *boucle_log_note(const boucle_log *log, size_t index)
{
    return index < boucle_log_note_count(log) ? log->notes[index] : NULL;
}

boucle_error boucle_log_add_note(boucle_log *log, const char *text)
{
    if (!text || !is_utf8(span_of(text)))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "a note must be text in UTF-8");
    return log_outcome(log, log_note(log, "%s", text));
}

void boucle_log_set_spelling(boucle_log *log, boucle_spelling spelling)
{
    if (log) log->spelling = spelling;
}
