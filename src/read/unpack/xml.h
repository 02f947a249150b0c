/* XML, by expat. A document that declares entities or nests deeply is refused, and nothing outside
 * it is ever loaded. */
#pragma once

#include "read/reader.h"

/* Names come without their namespace's prefix. */
typedef struct xml_element {
    const char *name;
    const char **attributes; /* when it begins: name, value, ..., NULL */
    span text;               /* when it ends: what stands in it after its last child */
    int32_t depth;           /* the document's own element has 1 */
    int64_t line;
} xml_element;

typedef boucle_error xml_handler(void *user, const xml_element *e);

/* Either handler may be NULL. `between` gets the text before each child, as if its parent ended.
 * The first error ends the reading. */
typedef struct xml_handlers {
    xml_handler *begin, *end, *between;
    void *user;
} xml_handlers;

boucle_error read_xml(boucle_reader *r, span document, xml_handlers handlers);

/* By its name without a prefix; NULL if there is none. */
const char *xml_attribute(const xml_element *e, const char *name);

/* Whether a document that starts so has this as its own element. */
bool xml_begins_with(span start, const char *name);
