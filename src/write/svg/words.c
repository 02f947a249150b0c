#include "write/svg/words.h"

#include "write/timetable.h"

#include <stdio.h>

enum { SHORT_LETTERS = 28, LONG_LETTERS = 140 };

/* The bytes of the first character. */
static size_t letter_size(const char *text)
{
    size_t size = 1;
    while (size < 4 && (text[0] & 0x80) && (text[size] & 0xc0) == 0x80) size++;
    return size;
}

words city_words(const picture *p, int32_t city, wording how)
{
    static const char roles[AT_FAULT + 1][12] = {[FINISH] = " (end)", [START] = " (start)"};
    const boucle_result *result = p->report->result;
    const int32_t stop = p->stop[city];
    const char *role_text = roles[p->role[city]];
    words w = {0};
    if (stop) snprintf(w.number, sizeof w.number, "%d", (int)stop);
    if (how == NUMBER_ALONE) {
        snprintf(w.text, sizeof w.text, "%s", role_text + (*role_text == ' '));
        return w;
    }
    char buffer[INTEGER_SIZE];
    const char *name = city_text(p->report->net, city, buffer);
    size_t size = 0;
    for (int left = how == LONG_NAME ? LONG_LETTERS : SHORT_LETTERS; left && name[size]; left--)
        size += letter_size(name + size);
    w.shortened = name[size];
    const bool timed = !p->bare && stop && (size_t)stop <= result->time_count;
    const shown_text time =
        time_text(result, timed ? result->begins[stop - 1] : BOUCLE_NO_TIME, TO_THE_MINUTE);
    /* Two bare numbers side by side would not say which is which. */
    const char *kind = stop && !p->report->net->names ? "city " : "";
    snprintf(w.text, sizeof w.text, "%s%.*s%s%s%s%.24s", kind, (int)size, name,
             w.shortened ? "\u2026" : "", role_text, timed ? " \u00b7 " : "", time.text);
    return w;
}

static double letter_width(const char *text)
{
    const char c = *text;
    if (c < ' ' || c > '~') {
        char letter[5] = "";
        memcpy(letter, text, letter_size(text));
        return 0.7 * FONT_SIZE * plain_width(letter);
    }
    if (strchr(" ijlIJ.,:;'|/", c)) return 0.32 * FONT_SIZE;
    if (strchr("frt()[]-!", c)) return 0.4 * FONT_SIZE;
    if (strchr("mwMW@%", c)) return 0.97 * FONT_SIZE;
    return (c >= 'a' ? 0.62 : c >= '0' && c <= '9' ? 0.64 : 0.75) * FONT_SIZE;
}

double text_width(const char *text)
{
    double width = 0;
    for (; *text; text += letter_size(text)) width += letter_width(text);
    return width;
}

/* Its bytes: never none, unless the text is empty. */
static size_t first_line(const char *text, double width)
{
    size_t size = 0, whole_words = 0;
    for (; text[size] && size < WORDS_SIZE - 5; size += letter_size(text + size)) {
        if (text[size] == ' ') whole_words = size;
        width -= letter_width(text + size);
        if (width < 0 && size) return whole_words ? whole_words : size;
    }
    return size;
}

const char *next_line(const char *text, double width)
{
    text += first_line(text, width);
    return text + (*text == ' ');
}

int count_lines(const char *text, double width)
{
    int count = 0;
    for (; *text; text = next_line(text, width)) count++;
    return count;
}

void put_line(output *out, const char *text, double width)
{
    char line[WORDS_SIZE] = "";
    memcpy(line, text, first_line(text, width));
    put_xml(out, line);
}
