#include "read/encodings.h"

#include <utf8proc.h>

int32_t windows_1252_character(uint8_t byte)
{
    static const uint16_t from_0x80[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

static size_t put_character(int32_t character, char *out)
{
    if (character >= 0x80) return (size_t)utf8proc_encode_char(character, (uint8_t *)out);
    *out = (char)character;
    return 1;
}

size_t decode_windows_1252(span text, char *out)
{
    size_t size = 0;
    for (size_t i = 0; i < text.size; i++)
        size += put_character(windows_1252_character((uint8_t)text.text[i]), out + size);
    return size;
}

static uint32_t unit_at(wide_encoding e, const char *text)
{
    const uint8_t *b = (const uint8_t *)text;
    const uint32_t first = e.big_endian ? b[0] << 8 | b[1] : b[1] << 8 | b[0];
    if (e.unit_size == 2) return first;
    return e.big_endian ? first << 16 | b[2] << 8 | b[3]
                        : (uint32_t)(b[3] << 8 | b[2]) << 16 | first;
}

size_t decode_wide(wide_encoding e, span *text, char *out, size_t room, bool *broken)
{
    enum { HIGH = 0xd800, LOW = 0xdc00, HALVES = 0x400, LAST = 0x10ffff };
    const char *at = text->text, *const end = at + text->size;
    size_t size = 0;
    *broken = false;
    while ((size_t)(end - at) >= e.unit_size && room - size >= LONGEST_UTF8) {
        uint32_t character = unit_at(e, at);
        if (e.unit_size == 2 && character - HIGH < HALVES) {
            if (end - at < 4) break;
            const uint32_t low = unit_at(e, at + 2) - LOW;
            if (low < HALVES) {
                character = 0x10000 + (character - HIGH) * HALVES + low;
                at += 2;
            }
        }
        if (character - HIGH < 2 * HALVES || character > LAST) {
            *broken = true;
            break;
        }
        size += put_character((int32_t)character, out + size);
        at += e.unit_size;
    }
    *text = (span){at, (size_t)(end - at)};
    return size;
}
