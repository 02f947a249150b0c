/* The cause of an error, and notes. Every function accepts a NULL log. */
#pragma once

#include "base/spelling.h"

#include <stdarg.h>

struct boucle_log {
    char message[1024]; /* fixed, so that running out of memory can be told too */
    int64_t line;
    char **notes;
    size_t note_count, note_capacity;
    boucle_spelling spelling;
};

static inline boucle_spelling log_spelling(const boucle_log *log)
{
    return log ? log->spelling : BOUCLE_AS_FLAGS;
}

/* Options in a format are spelled as the caller does. Those in an argument need this. */
#define SPELLED(log, phrase) (spell(log_spelling(log), phrase).text)

/* Records the cause and returns `error`. `line` counts from 1, or is 0. */
boucle_error log_fail(boucle_log *log, boucle_error error, int64_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Fails only for lack of memory. */
boucle_error log_note(boucle_log *log, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Takes back all notes but the first `count`. */
void log_drop_notes(boucle_log *log, size_t count);

/* Adds text to the end of an earlier note. */
boucle_error log_extend_note(boucle_log *log, size_t index, const char *text);

/* Public functions return through this. It words the errors that are raised without a message:
 * BOUCLE_NO_MEMORY, BOUCLE_CANCELLED, BOUCLE_WRITE_FAILED and BOUCLE_INTERNAL. */
boucle_error log_outcome(boucle_log *log, boucle_error error);

/* Like vsnprintf, but it respells the options in the format, and text that is cut short ends in
 * dots, not in half a character. */
void format_text(boucle_spelling spelling, char *text, size_t size, const char *format,
                 va_list arguments);
