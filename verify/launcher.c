/* verify.c for Windows, whose C library neither takes names in UTF-8 nor leaves the bytes of the
 * standard streams alone. It changes only how the proof is opened and how faults are shown. */
#include "platform/platform.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static void complain(const char *format, ...) {
    char text[2 * PATH_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    write_some(STANDARD_ERROR, text, strlen(text));
}

#define fopen(path, mode) open_for_stdio(path)
#define fprintf(stream, ...) complain(__VA_ARGS__)
#define perror(name) complain("%s: %s\n", name, system_error_text(errno))
#define main check_proof
#include "verify.c" // NOLINT(bugprone-suspicious-include)
#undef main

int main(int count, char **words) { return start_program(&count, &words) ? check_proof(count, words) : 2; }
