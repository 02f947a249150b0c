#include "messages.h"

#include "platform/platform.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool progress_on_screen;

static void put_error(const char *text, size_t size)
{
    for (const char *const end = text + size; text < end;) {
        const ptrdiff_t count = write_some(STANDARD_ERROR, text, (size_t)(end - text));
        if (count < 0) return;
        text += count;
    }
}

exit_status worse_status(exit_status a, exit_status b)
{
    static const int rank[] = {[STATUS_OK] = 0,
                               [STATUS_NO_TOUR] = 1,
                               [STATUS_STOPPED] = 2,
                               [STATUS_BAD_INPUT] = 3,
                               [STATUS_SYSTEM] = 4};
    return rank[a] >= rank[b] ? a : b;
}

/* How many bytes at `text` spell a control character in UTF-8. */
static int control_size(const unsigned char *text)
{
    if (text[0] < 0x20 || text[0] == 0x7f) return 1;
    return text[0] == 0xc2 && text[1] >= 0x80 && text[1] < 0xa0 ? 2 : 0;
}

exit_status complain(exit_status status, const char *format, ...)
{
    char text[4096], line[4 * sizeof text + 16] = "boucle: ";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    char *end = line + strlen(line);
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        const int size = control_size(c);
        if (size == 2) c++;
        if (size)
            end += snprintf(end, sizeof "\\x00", "\\x%02x", *c);
        else
            *end++ = (char)*c;
    }
    *end++ = '\n';
    write_to_stderr(NULL, line, (size_t)(end - line));
    return status;
}

exit_status report_error(boucle_error error, const char *source, const boucle_log *log)
{
    const bool ours =
        error == BOUCLE_NO_MEMORY || error == BOUCLE_WRITE_FAILED || error == BOUCLE_INTERNAL;
    const exit_status status = ours ? STATUS_SYSTEM : STATUS_BAD_INPUT;
    const char *message = boucle_log_message(log);
    if (!*message) message = boucle_error_text(error);
    if (!source) return complain(status, "%s", message);
    if (!boucle_log_line(log)) return complain(status, "%s: %s", source, message);
    return complain(status, "%s:%" PRId64 ": %s", source, boucle_log_line(log), message);
}

exit_status report_no_memory(void)
{
    return report_error(BOUCLE_NO_MEMORY, NULL, NULL);
}

bool write_to_stderr(void *unused, const void *bytes, size_t size)
{
    (void)unused;
    erase_progress();
    put_error(bytes, size);
    return true; /* an answer is not lost for want of a place to remark on it */
}

void show_progress(const char *line)
{
    const int width = terminal_width();
    char text[512];
    if (width) /* a line that wrapped could not be replaced */
        snprintf(text, sizeof text, "\r%.*s", width - 1, line);
    else
        snprintf(text, sizeof text, "%s\n", line);
    put_error(text, strlen(text));
    progress_on_screen = width;
    if (width) erase_rest_of_line();
}

void erase_progress(void)
{
    if (!progress_on_screen) return;
    put_error("\r", 1);
    erase_rest_of_line();
    progress_on_screen = false;
}
