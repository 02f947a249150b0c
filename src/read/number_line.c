#include "read/number_line.h"

#include "base/log.h"

enum { LONGEST_ITEM = 40, END_OF_FILE_MARK = 0x1a };

/* Makes `count` unread bytes available, unless the input or the line ends first. */
static boucle_error look_ahead(input *in, ptrdiff_t count)
{
    boucle_error error = BOUCLE_OK;
    while (!error && !in->ended &&
           (in->at == in->end ||
            (in->end - in->at < count && !memchr(in->at, '\n', (size_t)(in->end - in->at)))))
        error = input_more(in);
    return error;
}

boucle_error skip_byte_order_mark(input *in)
{
    const boucle_error error = look_ahead(in, 3);
    if (!error && memcmp(in->at, "\xef\xbb\xbf", 3) == 0) in->at += 3;
    return error;
}

/* How many bytes of blank stand at `at`. A carriage return is one, unless it ends a line alone. */
static int blank_size(const char *at)
{
    if (*at == ' ' || *at == '\t' || *at == '\f' || *at == END_OF_FILE_MARK) return 1;
    if (*at == '\r') return at[1] == '\n';
    return at[0] == '\xc2' && at[1] == '\xa0' ? 2 : 0; /* a web page's no-break space */
}

static bool ends_item(const input *in, const char *at)
{
    return at == in->end || *at == '\n' || *at == '\r' || blank_size(at);
}

static boucle_error refuse_item(const input *in, boucle_log *log, const char *fault)
{
    char shown[LONGEST_ITEM + 1] = {0};
    int size = 0;
    for (; size < LONGEST_ITEM && !ends_item(in, in->at + size); size++)
        shown[size] = (char)(in->at[size] >= ' ' && in->at[size] <= '~' ? in->at[size] : '?');
    return log_fail(log, BOUCLE_BAD_INPUT, in->line, "\"%s%s\" %s", shown,
                    size == LONGEST_ITEM ? "..." : "", fault);
}

static boucle_error read_number(input *in, boucle_log *log, int64_t *value)
{
    const bool negative = *in->at == '-';
    char *digits = in->at + (negative || *in->at == '+'), *at = digits;
    int64_t number = 0;
    for (; *at >= '0' && *at <= '9'; at++)
        if (at - in->at == LONGEST_ITEM || __builtin_mul_overflow(number, 10, &number) ||
            __builtin_add_overflow(number, *at - '0', &number))
            return refuse_item(in, log, "is too large: it overflows 64 bits");
    if (at == digits || !ends_item(in, at)) return refuse_item(in, log, "is not a whole number");
    *value = negative ? -number : number;
    in->at = at;
    return BOUCLE_OK;
}

boucle_error read_number_line(input *in, boucle_log *log, number_line *line)
{
    *line = (number_line){.number = in->line > 1 ? in->line - 1 : 1};
    while (line->count <= MOST_NUMBERS) {
        boucle_error error = look_ahead(in, LONGEST_ITEM + 2);
        if (error || in->at == in->end) return error;
        const int blank = blank_size(in->at);
        if (blank) {
            in->at += blank + strspn(in->at + blank, " \t");
        } else if (*in->at == '\n' || *in->at == '\r') {
            in->at++;
            in->line++;
            if (line->count) break;
        } else {
            int64_t surplus;
            line->number = in->line;
            error = read_number(in, log,
                                line->count < MOST_NUMBERS ? &line->values[line->count] : &surplus);
            line->count++;
            line->has_word = error != BOUCLE_OK;
            if (error) return error;
        }
    }
    return BOUCLE_OK;
}
