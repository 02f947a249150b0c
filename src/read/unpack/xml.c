#include "read/unpack/xml.h"

#include "base/memory.h"
#include "read/encodings.h"

#include <expat.h>
#include <string.h>
#include <strings.h>

enum { DEEPEST = 200, PIECE_SIZE = 1 << 20 };

typedef struct xml_reading {
    boucle_reader *r;
    XML_Parser parser;
    xml_handlers handlers;
    boucle_error error;
    int32_t depth;
    int64_t blank_lines; /* before the document, where XML allows none */
    char *text;
    size_t size, capacity;
} xml_reading;

static const char *without_prefix(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static int64_t line_of(const xml_reading *x)
{
    return x->blank_lines + (int64_t)XML_GetCurrentLineNumber(x->parser);
}

static void fail(xml_reading *x, boucle_error error)
{
    if (error && !x->error) XML_StopParser(x->parser, XML_FALSE);
    if (!x->error) x->error = error;
}

static void call(xml_reading *x, xml_handler *handler, const char *name, const char **attributes)
{
    const span text = {x->size ? x->text : "", x->size};
    const xml_element e = {without_prefix(name), attributes, text, x->depth, line_of(x)};
    if (handler && !x->error) fail(x, handler(x->handlers.user, &e));
    fail(x, spend(x->r, 50));
    x->size = 0;
}

static void begin(void *reading, const char *name, const char **attributes)
{
    xml_reading *x = reading;
    if (x->size) call(x, x->handlers.between, "", NULL);
    if (++x->depth > DEEPEST && !x->error)
        fail(x, REFUSE(x->r, line_of(x), "the XML is nested over %d deep", DEEPEST));
    call(x, x->handlers.begin, name, attributes);
}

static void end(void *reading, const char *name)
{
    xml_reading *x = reading;
    call(x, x->handlers.end, name, NULL);
    x->depth--;
}

static void gather(void *reading, const char *text, int size)
{
    xml_reading *x = reading;
    if (!RESERVE(x->text, x->capacity, x->size + (size_t)size + 1)) fail(x, BOUCLE_NO_MEMORY);
    if (x->error) return;
    memcpy(x->text + x->size, text, (size_t)size);
    x->text[x->size += (size_t)size] = '\0';
}

static void check_doctype(void *reading, const char *name, const char *system, const char *public,
                          int has_declarations)
{
    (void)name, (void)system, (void)public;
    xml_reading *x = reading;
    if (has_declarations)
        fail(x, REFUSE(x->r, line_of(x), "XML that declares entities of its own is not read"));
}

/* Expat itself knows no code page but Latin-1. This serves those of one byte a character. */
static int describe_encoding(void *reading, const char *name, XML_Encoding *encoding)
{
    xml_reading *x = reading;
    *encoding = (XML_Encoding){0};
    for (int byte = 0; byte < 256; byte++)
        encoding->map[byte] = windows_1252_character((uint8_t)byte);
    if (!strcasecmp(name, "windows-1252") || !strcasecmp(name, "cp1252")) return XML_STATUS_OK;
    if (describe_code_page(name, encoding->map)) return XML_STATUS_OK;
    x->error = REFUSE(x->r, line_of(x),
                      "the XML is in an unknown encoding, %.40s; save the file as UTF-8", name);
    return XML_STATUS_ERROR;
}

boucle_error read_xml(boucle_reader *r, span document, xml_handlers handlers)
{
    /* What is valid UTF-8 is that, whatever it declares: it may have been converted since. */
    const char *encoding = is_utf8(document) ? "UTF-8" : NULL;
    xml_reading x = {r, XML_ParserCreate(encoding), handlers, .error = BOUCLE_OK};
    if (!x.parser) return BOUCLE_NO_MEMORY;
    for (; document.size && (uint8_t)document.text[0] <= ' '; document = span_from(document, 1))
        x.blank_lines += document.text[0] == '\n';
    XML_SetUnknownEncodingHandler(x.parser, describe_encoding, &x);
    XML_SetUserData(x.parser, &x);
    XML_SetElementHandler(x.parser, begin, end);
    XML_SetCharacterDataHandler(x.parser, gather);
    XML_SetStartDoctypeDeclHandler(x.parser, check_doctype);
    bool fine = true;
    do {
        const size_t size = document.size < PIECE_SIZE ? document.size : PIECE_SIZE;
        fine = XML_Parse(x.parser, document.text, (int)size, size == document.size);
        document = span_from(document, size);
    } while (fine && document.size);
    const enum XML_Error fault = XML_GetErrorCode(x.parser);
    if (!fine && !x.error)
        x.error = fault == XML_ERROR_NO_MEMORY
                      ? BOUCLE_NO_MEMORY
                      : REFUSE(r, line_of(&x), "the XML is faulty: %s", XML_ErrorString(fault));
    XML_ParserFree(x.parser);
    free(x.text);
    return x.error;
}

const char *xml_attribute(const xml_element *e, const char *name)
{
    for (const char **pair = e->attributes; pair && *pair; pair += 2)
        if (!strcmp(without_prefix(pair[0]), name)) return pair[1];
    return NULL;
}

bool xml_begins_with(span start, const char *name)
{
    if (!start.size || start.text[0] != '<') return false;
    size_t at = 0;
    for (bool in_comment = false; at + 3 < start.size; at++) {
        const char *here = start.text + at;
        in_comment = in_comment ? memcmp(here, "-->", 3) != 0 : !memcmp(here, "<!--", 4);
        if (!in_comment && here[0] == '<' && here[1] != '?' && here[1] != '!') break;
    }
    size_t first = ++at;
    for (; at < start.size && !strchr(" \t\r\n/>", start.text[at]); at++)
        if (start.text[at] == ':') first = at + 1;
    return at <= start.size && span_is((span){start.text + first, at - first}, name);
}
