#include "base/span.h"

#include <stdint.h>
#include <utf8proc.h>

/* The size of the first character, or 0 if it is broken. */
static size_t first_character(span s, int32_t *character)
{
    const utf8proc_ssize_t size =
        utf8proc_iterate((const utf8proc_uint8_t *)s.text, (utf8proc_ssize_t)s.size, character);
    return size > 0 ? (size_t)size : 0;
}

static bool same_letters(const char *a, const char *b, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (lower_case(a[i]) != lower_case(b[i])) return false;
    return true;
}

bool span_starts(span s, const char *prefix)
{
    const size_t size = strlen(prefix);
    return s.size >= size && same_letters(s.text, prefix, size);
}

bool span_is(span s, const char *word)
{
    return s.size == strlen(word) && same_letters(s.text, word, s.size);
}

bool span_among(span s, const char *words)
{
    for (const char *word = words; *word;) {
        size_t size = 0;
        while (word[size] && word[size] != ' ') size++;
        if (size == s.size && same_letters(s.text, word, size)) return true;
        word += size + (word[size] == ' ');
    }
    return false;
}

bool is_ascii(span s)
{
    uint64_t bits = 0, word;
    size_t at = 0;
    for (; at + sizeof word <= s.size; at += sizeof word) {
        memcpy(&word, s.text + at, sizeof word);
        bits |= word;
    }
    for (; at < s.size; at++) bits |= (unsigned char)s.text[at];
    return !(bits & UINT64_C(0x8080808080808080));
}

bool is_utf8(span s)
{
    if (is_ascii(s)) return true;
    while (s.size) {
        int32_t character;
        const size_t size = (signed char)s.text[0] >= 0 ? 1 : first_character(s, &character);
        if (!size) return false;
        s = span_from(s, size);
    }
    return true;
}

size_t space_size(span s)
{
    enum { ZERO_WIDTH_SPACE = 0x200b, BYTE_ORDER_MARK = 0xfeff };
    if (!s.size) return 0;
    /* A zero byte and DOS's end of file count, but no other control character. */
    if ((signed char)s.text[0] >= 0)
        return s.text[0] <= ' ' && strchr(" \t\n\v\f\r\x1a", s.text[0]);
    int32_t c;
    const size_t size = first_character(s, &c);
    const bool space = size && (utf8proc_category(c) == UTF8PROC_CATEGORY_ZS ||
                                c == ZERO_WIDTH_SPACE || c == BYTE_ORDER_MARK);
    return space ? size : 0;
}

span trim_spaces(span s)
{
    for (size_t size; (size = space_size(s));) s = span_from(s, size);
    while (s.size) {
        size_t last = s.size - 1;
        while (last > 0 && s.size - last < 4 && (s.text[last] & 0xc0) == 0x80) last--;
        if (space_size(span_from(s, last)) != s.size - last) break;
        s.size = last;
    }
    return s;
}

span take_word(span *rest)
{
    size_t start = 0;
    while (start < rest->size && (unsigned char)rest->text[start] <= ' ') start++;
    size_t end = start;
    while (end < rest->size && (unsigned char)rest->text[end] > ' ') end++;
    const span word = {rest->text + start, end - start};
    *rest = span_from(*rest, end);
    return word;
}

shown_text shown(span s)
{
    shown_text result = {{0}};
    size_t used = 0;
    while (s.size && used < sizeof result.text - 8) {
        int32_t c;
        const size_t size = first_character(s, &c);
        if (size && utf8proc_category(c) != UTF8PROC_CATEGORY_CC) {
            memcpy(result.text + used, s.text, size);
            used += size;
        } else {
            result.text[used++] = '?';
        }
        s = span_from(s, size ? size : 1);
    }
    if (s.size) memcpy(result.text + used, "...", 4);
    return result;
}
