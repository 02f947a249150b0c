#include "messages.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static bool progress_on_screen;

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
    char text[4096], line[4 * sizeof text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    char *end = line;
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        const int size = control_size(c);
        if (size == 2) c++;
        if (size)
            end += snprintf(end, sizeof "\\x00", "\\x%02x", *c);
        else
            *end++ = (char)*c;
    }
    erase_progress();
    fprintf(stderr, "boucle: %.*s\n", (int)(end - line), line);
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
    fwrite(bytes, 1, size, stderr);
    return true; /* an answer is not lost for want of a place to remark on it */
}

void show_progress(const char *line)
{
    struct winsize screen;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &screen)) {
        fprintf(stderr, "%s\n", line);
        return;
    }
    /* A line that wrapped could not be replaced. */
    fprintf(stderr, "\r%.*s\033[K", screen.ws_col ? screen.ws_col - 1 : 79, line);
    progress_on_screen = true;
}

void erase_progress(void)
{
    if (progress_on_screen) fputs("\r\033[K", stderr);
    progress_on_screen = false;
}
