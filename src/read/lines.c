#include "read/lines.h"

#include "read/source.h"

enum { SAMPLE_LINES = 200, LARGEST_SAMPLE = 1 << 20 };

boucle_error peek_line(boucle_reader *r, size_t *offset, span *line)
{
    input *in = &r->in;
    size_t end = *offset;
    for (;;) {
        end += strcspn(in->at + end, "\r\n");
        if (end - *offset > r->longest_line)
            return log_fail(r->log, BOUCLE_TOO_LARGE, *offset ? 0 : in->line,
                            "a line is longer than %zu MiB, which is the limit",
                            r->longest_line >> 20);
        const size_t unread = (size_t)(in->end - in->at);
        if (end < unread && !in->at[end]) {
            end++;
            continue;
        }
        /* A carriage return may be the first half of a line's end. */
        if (in->ended || end + (in->at[end] == '\r') < unread) break;
        const boucle_error error = input_more(in);
        if (error) return error;
    }
    const char *start = in->at + *offset, *after = in->at + end;
    *line = (span){start < in->end ? start : NULL, end - *offset};
    *offset = end + (after < in->end) + (after[0] == '\r' && after[1] == '\n');
    return BOUCLE_OK;
}

static bool is_fence(span line)
{
    return line.size >= 3 && memcmp(line.text, "```", 3) == 0;
}

boucle_error read_line(boucle_reader *r, span *line)
{
    do {
        size_t size = 0;
        const boucle_error error = peek_line(r, &size, line);
        if (error || !line->text) return error;
        r->in.at += size;
        r->line = r->in.line++;
    } while (is_fence(*line));
    return is_utf8(*line) ? BOUCLE_OK : decode_legacy(r, line);
}

boucle_error peek_sample(boucle_reader *r, span *sample)
{
    size_t size = 0;
    span line = {"", 0};
    for (int count = 0; line.text && count < SAMPLE_LINES && size < LARGEST_SAMPLE;) {
        const boucle_error error = peek_line(r, &size, &line);
        if (error) return error;
        count += line.size > 0;
    }
    *sample = (span){r->in.at, size};
    return BOUCLE_OK;
}

bool take_line(span *rest, span *line)
{
    while (rest->size) {
        size_t size = 0;
        while (size < rest->size && rest->text[size] != '\n' && rest->text[size] != '\r') size++;
        *line = (span){rest->text, size};
        *rest = span_from(*rest, size + (size < rest->size));
        if (trim(*line).size && !is_fence(*line)) return true;
    }
    return false;
}
