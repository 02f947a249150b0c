/* A piece of UTF-8 text that lies in some other buffer. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct span {
    const char *text; /* not always ended by a zero byte */
    size_t size;
} span;

static inline span span_of(const char *text)
{
    return (span){text, strlen(text)};
}

static inline span span_from(span s, size_t start)
{
    return (span){s.text + start, s.size - start};
}

static inline bool span_equal(span a, span b)
{
    return a.size == b.size && memcmp(a.text, b.text, a.size) == 0;
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char lower_case(char c)
{
    return c >= 'A' && c <= 'Z' ? (char)(c - 'A' + 'a') : c;
}

/* Any byte of a character beyond ASCII counts as one. */
static inline bool is_letter(char c)
{
    return (signed char)c < 0 || (lower_case(c) >= 'a' && lower_case(c) <= 'z');
}

/* These two ignore the case of ASCII letters. */
bool span_starts(span s, const char *prefix);
bool span_is(span s, const char *word);
/* Is it one of `words`, which has a space between each two? */
bool span_among(span s, const char *words);

bool is_ascii(span s);
bool is_utf8(span s);

/* How many bytes of white space, of any script, the first character is: 0 if it is none. */
size_t space_size(span s);
span trim_spaces(span s);

/* Without the white space before and after it. */
static inline span trim(span s)
{
    const bool bare =
        s.size && (signed char)s.text[0] > ' ' && (signed char)s.text[s.size - 1] > ' ';
    return bare ? s : trim_spaces(s);
}

/* Cuts off and returns the first run of characters between blanks; empty if there is none. */
span take_word(span *rest);

/* Fit for a message: cut short if long, and with ? for a control character or a broken one. */
typedef struct shown_text {
    char text[88];
} shown_text;

shown_text shown(span s);
#define SHOWN(s) (shown(s).text)
