#include "write/escape.h"

#include <stdio.h>
#include <utf8proc.h>

enum { REPLACEMENT = 0xfffd };

static int32_t next_character(const char **text)
{
    if ((unsigned char)**text < 0x80) return *(*text)++;
    utf8proc_int32_t character;
    const utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)*text,
                                                   (utf8proc_ssize_t)strnlen(*text, 4), &character);
    *text += size > 0 ? size : 1;
    return size > 0 ? character : REPLACEMENT;
}

static void put_character(output *out, int32_t character)
{
    utf8proc_uint8_t bytes[4];
    put_bytes(out, (const char *)bytes, (size_t)utf8proc_encode_char(character, bytes));
}

/* Controls, line breaks, marks that turn the rest of a line round, and the two that XML bars. */
static bool is_unprintable(int32_t c)
{
    return c < 0x20 || (c >= 0x7f && c < 0xa0) || (c >= 0x2028 && c <= 0x202e) ||
           (c >= 0x2066 && c <= 0x2069) || c == 0xfffe || c == 0xffff;
}

static void put_code(output *out, int32_t character, bool as_byte)
{
    char text[16];
    snprintf(text, sizeof text, as_byte ? "\\x%02x" : "\\u%04x", (unsigned)character);
    put(out, text);
}

static void put_visibly(output *out, int32_t character)
{
    if (is_unprintable(character))
        put_code(out, character, character < 0x80);
    else
        put_character(out, character);
}

void put_plain(output *out, const char *text)
{
    while (*text) put_visibly(out, next_character(&text));
}

int plain_width(const char *text)
{
    int width = 0;
    while (*text) {
        const int32_t character = next_character(&text);
        if (is_unprintable(character))
            width += character < 0x80 ? 4 : 6;
        else
            width += character < 0x80 ? 1 : utf8proc_charwidth(character);
    }
    return width;
}

void put_xml(output *out, const char *text)
{
    put_xml_joined(out, text, "\\x0a");
}

void put_xml_joined(output *out, const char *text, const char *joint)
{
    while (*text) {
        const int32_t character = next_character(&text);
        if (character == '\n')
            put(out, joint);
        else if (character == '<')
            put(out, "&lt;");
        else if (character == '>')
            put(out, "&gt;");
        else if (character == '&')
            put(out, "&amp;");
        else
            put_visibly(out, character);
    }
}

void put_percent_encoded(output *out, const char *text)
{
    static const char hex[] = "0123456789ABCDEF";
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if ((*c >= '0' && *c <= '9') || ((*c | 0x20) >= 'a' && (*c | 0x20) <= 'z'))
            put_char(out, (char)*c);
        else
            put_bytes(out, (char[]){'%', hex[*c >> 4], hex[*c & 15]}, 3);
    }
}

void put_json_string(output *out, const char *text)
{
    put_char(out, '"');
    while (*text) {
        const int32_t character = next_character(&text);
        if (character == '"' || character == '\\') put_char(out, '\\');
        if (is_unprintable(character))
            put_code(out, character, false);
        else
            put_character(out, character);
    }
    put_char(out, '"');
}

void put_csv_name(output *out, const char *text, char separator)
{
    /* Any of the usual separators is quoted, since a spreadsheet may split on them all. */
    const bool quoted = strchr(text, separator) || strpbrk(text, ",;\"\t\n");
    if (quoted) put_char(out, '"');
    const char first = text[strspn(text, " \t\n'")]; /* so that a reader can undo the guard */
    if (first && strchr("=+-@", first)) put_char(out, '\'');
    while (*text) {
        const int32_t character = next_character(&text);
        if (character == '"') put_char(out, '"');
        if (character == '\t' || character == '\n')
            put_character(out, character);
        else
            put_visibly(out, character);
    }
    if (quoted) put_char(out, '"');
}
