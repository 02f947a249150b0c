#include "base/log.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void format_text(boucle_spelling spelling, char *text, size_t size, const char *format,
                 va_list arguments)
{
    if ((size_t)vsnprintf(text, size, spell(spelling, format).text, arguments) < size) return;
    size_t end = size - 4;
    while (end > 0 && (text[end] & 0xc0) == 0x80) end--;
    memcpy(text + end, "...", 4);
}

boucle_error log_fail(boucle_log *log, boucle_error error, int64_t line, const char *format, ...)
{
    if (!log) return error;
    va_list arguments;
    va_start(arguments, format);
    format_text(log->spelling, log->message, sizeof log->message, format, arguments);
    va_end(arguments);
    log->line = line;
    return error;
}

boucle_error log_note(boucle_log *log, const char *format, ...)
{
    if (!log) return BOUCLE_OK;
    char text[sizeof log->message];
    va_list arguments;
    va_start(arguments, format);
    format_text(log->spelling, text, sizeof text, format, arguments);
    va_end(arguments);
    if (!RESERVE(log->notes, log->note_capacity, log->note_count + 1)) return BOUCLE_NO_MEMORY;
    const size_t size = strlen(text) + 1;
    char *note = alloc_array(size, 1);
    if (!note) return BOUCLE_NO_MEMORY;
    log->notes[log->note_count++] = memcpy(note, text, size);
    return BOUCLE_OK;
}

void log_drop_notes(boucle_log *log, size_t count)
{
    while (log && log->note_count > count) free(log->notes[--log->note_count]);
}

boucle_error log_extend_note(boucle_log *log, size_t index, const char *text)
{
    if (log_note(log, "%s%s", log->notes[index], text)) return BOUCLE_NO_MEMORY;
    free(log->notes[index]);
    log->notes[index] = log->notes[--log->note_count];
    return BOUCLE_OK;
}

const char *boucle_error_text(boucle_error error)
{
    static const char texts[][64] = {
        [BOUCLE_OK] = "no error",
        [BOUCLE_NO_MEMORY] = "out of memory",
        [BOUCLE_BAD_ARGUMENT] = "bad argument",
        [BOUCLE_BAD_INPUT] = "bad input",
        [BOUCLE_UNKNOWN_CITY] = "unknown city",
        [BOUCLE_TOO_LARGE] = "the network is too large",
        [BOUCLE_READ_FAILED] = "reading failed",
        [BOUCLE_WRITE_FAILED] = "writing failed",
        [BOUCLE_CANCELLED] = "cancelled",
        [BOUCLE_INTERNAL] = "an answer failed its check; please report this bug",
    };
    return (size_t)error < sizeof texts / sizeof *texts ? texts[error] : "unknown error";
}

boucle_error log_outcome(boucle_log *log, boucle_error error)
{
    const bool wordless = error == BOUCLE_NO_MEMORY || error == BOUCLE_CANCELLED ||
                          error == BOUCLE_WRITE_FAILED || error == BOUCLE_INTERNAL;
    return wordless ? log_fail(log, error, 0, "%s", boucle_error_text(error)) : error;
}
