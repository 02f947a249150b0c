#include "base/spelling.h"

#include "base/span.h"

#include <stdio.h>

#define DIGITS "0123456789"
#define LOWER_CASE "abcdefghijklmnopqrstuvwxyz"
#define UPPER_CASE "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

typedef struct writing {
    spelled_text spelled;
    size_t size; /* of all that was put, even if it did not fit */
} writing;

static void put_char(writing *w, char c)
{
    if (w->size + 1 < sizeof w->spelled.text) w->spelled.text[w->size] = c;
    w->size++;
}

static void put_text(writing *w, const char *text)
{
    while (*text) put_char(w, *text++);
}

/* Python reads it as a number, and loses none of its digits. */
static bool is_plain_number(span s)
{
    enum { MOST_CHARACTERS = 16 };
    size_t i = s.text[0] == '-';
    const size_t whole = strspn(s.text + i, DIGITS);
    if (!whole || (whole > 1 && s.text[i] == '0') || s.size > MOST_CHARACTERS) return false;
    i += whole;
    for (const char *mark = ".e"; *mark; mark++)
        if (s.text[i] == *mark && is_digit(s.text[i + 1])) i += 1 + strspn(s.text + i + 1, DIGITS);
    return i == s.size;
}

static void put_keyword(writing *w, span option, span value)
{
    for (size_t i = 0; i < option.size; i++)
        put_char(w, (char)(option.text[i] == '-' ? '_' : option.text[i]));
    put_char(w, '=');
    if (span_among(option, "open revisit directed undirected exact-names")) put_text(w, "True");
    if (!value.size) return;
    const char *quote = is_plain_number(value) ? "" : "\"";
    put_text(w, quote);
    for (size_t i = 0; i < value.size; i++) {
        if (value.text[i] == '"' || value.text[i] == '\\') put_char(w, '\\');
        put_char(w, value.text[i]);
    }
    put_text(w, quote);
}

static void put_flag(writing *w, const char *option, const char *value)
{
    put_text(w, "--");
    put_text(w, option);
    if (!*value) return;
    bool quoted = false; /* for a shell, and so that no comma passes for one of the sentence */
    for (const char *c = value; *c; c++)
        quoted |= !is_letter(*c) && !is_digit(*c) && !strchr(c[1] ? ",.=:/_-" : "=:/_-", *c);
    put_text(w, quoted ? " '" : " ");
    for (const char *c = value; *c; c++) {
        if (*c == '\'') put_text(w, "'\\'");
        put_char(w, *c);
    }
    if (quoted) put_char(w, '\'');
}

spelled_text spell_option(boucle_spelling spelling, const char *option, const char *value)
{
    writing w = {0};
    if (spelling == BOUCLE_AS_KEYWORDS)
        put_keyword(&w, span_of(option), span_of(value));
    else
        put_flag(&w, option, value);
    return w.spelled;
}

/* The word after an option, if that is its value and not the rest of the sentence. */
static span value_after(const char *text)
{
    if (*text != ' ') return (span){text, 0};
    span word = {text + 1, strcspn(text + 1, " ;)")};
    while (word.size && strchr(",.", word.text[word.size - 1])) word.size--;
    const bool is_value =
        word.size && (is_plain_number(word) || memchr(word.text, '=', word.size) ||
                      strchr(UPPER_CASE, word.text[0]) ||
                      span_among(word, "none yes no comma point arcs matrix points min finish"));
    return is_value ? word : (span){text, 0};
}

spelled_text spell(boucle_spelling spelling, const char *text)
{
    writing w = {0};
    for (const char *at = text; *at;) {
        if (spelling == BOUCLE_AS_KEYWORDS && at[0] == '-' && at[1] == '-' &&
            strspn(at + 2, LOWER_CASE)) {
            const span option = {at + 2, strspn(at + 2, LOWER_CASE "-")};
            const span value = value_after(option.text + option.size);
            put_keyword(&w, option, value);
            at = value.text + value.size;
        } else {
            put_char(&w, *at++);
        }
    }
    /* A format that was cut short could end in half a conversion. */
    return w.size < sizeof w.spelled.text ? w.spelled : (spelled_text){"..."};
}
