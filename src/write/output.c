#include "write/output.h"

#include "base/numbers.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

void output_start(output *out, boucle_write_fn *write, void *user)
{
    out->write = write;
    out->user = user;
    out->failed = false;
    out->used = 0;
}

static void hand_over(output *out)
{
    if (out->used && !out->failed) out->failed = !out->write(out->user, out->buffer, out->used);
    out->used = 0;
}

boucle_error output_finish(output *out)
{
    hand_over(out);
    return out->failed ? BOUCLE_WRITE_FAILED : BOUCLE_OK;
}

void put_bytes(output *out, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (out->used == sizeof out->buffer) hand_over(out);
        out->buffer[out->used++] = bytes[i];
    }
}

void put_spaces(output *out, int count)
{
    while (count-- > 0) put_char(out, ' ');
}

const char *integer_text(int64_t value, char text[INTEGER_SIZE])
{
    char *first = text + INTEGER_SIZE - 1;
    *first = '\0';
    uint64_t rest = magnitude(value);
    do {
        *--first = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (value < 0) *--first = '-';
    return first;
}

void put_integer(output *out, int64_t value)
{
    char text[INTEGER_SIZE];
    put(out, integer_text(value, text));
}

void put_count(output *out, int64_t count, const char *one, const char *many)
{
    put_integer(out, count);
    put_char(out, ' ');
    put(out, count == 1 ? one : many);
}

void put_real(output *out, double value, int decimals)
{
    int64_t unit = 1;
    for (int i = 0; i < decimals && fabs(value) * (double)unit < 1e14; i++) unit *= 10;
    if (!(fabs(value) < 1e18)) {
        char text[BOUCLE_LENGTH_SIZE];
        snprintf(text, sizeof text, "%.0f", value); /* no decimal mark, so no locale */
        put(out, text);
        return;
    }
    int64_t units = llround(fabs(value) * (double)unit);
    if (value < 0 && units) put_char(out, '-');
    put_integer(out, units / unit);
    if (units % unit) put_char(out, '.');
    while ((units %= unit)) {
        unit /= 10;
        put_char(out, (char)('0' + units / unit));
    }
}

void put_reals(output *out, const char *pattern, ...)
{
    va_list values;
    va_start(values, pattern);
    for (; *pattern; pattern++) {
        if (*pattern == '#')
            put_real(out, va_arg(values, double), 1);
        else
            put_char(out, *pattern);
    }
    va_end(values);
}
