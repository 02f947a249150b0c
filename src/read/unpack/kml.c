#include "read/unpack/kml.h"

#include "read/unpack/landmarks.h"
#include "read/unpack/rows.h"
#include "read/unpack/xml.h"
#include "read/unpack/zip.h"

enum { FIRST_MEMBER_NAME = 30 }; /* its offset in a zip archive */

typedef struct kml {
    boucle_reader *reader;
    landmarks points;
    int32_t depth; /* of the open placemark, or 0 */
    size_t first;  /* its first point */
    span name, address;
    bool in_point, has_links;
    size_t pointless; /* placemarks */
} kml;

static bool is_zip(span start)
{
    return start.size > FIRST_MEMBER_NAME && !memcmp(start.text, "PK\3\4", 4);
}

bool looks_like_kml(span start)
{
    if (!is_zip(start))
        return xml_begins_with(start, "kml") || xml_begins_with(start, "Folder") ||
               xml_begins_with(start, "Document");
    const span rest = span_from(start, FIRST_MEMBER_NAME);
    const size_t size = (uint8_t)start.text[FIRST_MEMBER_NAME - 4]; /* its low byte will do */
    return span_starts(rest, "files/") || span_starts(rest, "images/") ||
           (size >= 4 && size <= rest.size &&
            span_among((span){rest.text + size - 4, 4}, ".kml .png .jpg"));
}

static boucle_error begin(void *user, const xml_element *e)
{
    kml *k = user;
    k->has_links |= !strcmp(e->name, "NetworkLink");
    if (k->depth && !strcmp(e->name, "Point")) k->in_point = true;
    if (k->depth || strcmp(e->name, "Placemark") != 0) return BOUCLE_OK;
    k->depth = e->depth;
    k->first = k->points.count;
    k->name = k->address = span_of("");
    return BOUCLE_OK;
}

static span take_coordinate(span *rest)
{
    const char *comma = memchr(rest->text, ',', rest->size);
    const span taken = {rest->text, comma ? (size_t)(comma - rest->text) : rest->size};
    *rest = span_from(*rest, taken.size + (comma != NULL));
    return taken;
}

static void end_placemark(kml *k)
{
    k->depth = 0;
    k->pointless += k->first == k->points.count;
    for (size_t i = k->first; i < k->points.count; i++) {
        k->points.all[i].name = k->name;
        k->points.all[i].remark = k->address;
    }
}

static boucle_error end(void *user, const xml_element *e)
{
    kml *k = user;
    if (e->depth == k->depth) end_placemark(k);
    if (!k->depth) return BOUCLE_OK;
    if (!strcmp(e->name, "Point")) k->in_point = false;
    if (k->in_point && !strcmp(e->name, "coordinates") && trim(e->text).size) {
        span rest = e->text;
        const span longitude = take_coordinate(&rest);
        return landmarks_add(&k->points, take_coordinate(&rest), longitude, e->line);
    }
    if (e->depth != k->depth + 1) return BOUCLE_OK;
    if (!strcmp(e->name, "name")) return landmarks_keep(&k->points, e->text, &k->name);
    if (!strcmp(e->name, "address")) return landmarks_keep(&k->points, e->text, &k->address);
    return BOUCLE_OK;
}

static boucle_error read_document(kml *k, span document)
{
    return read_xml(k->reader, document, (xml_handlers){begin, end, NULL, k});
}

/* GDAL puts each layer into a member of its own, to which the first one only links. */
static boucle_error read_members(kml *k)
{
    archive *a = NULL;
    boucle_error error = archive_open(k->reader, &a);
    const char *name;
    size_t documents = 0;
    for (size_t i = 0; !error && (name = archive_name(a, i)); i++) {
        const span path = span_of(name);
        if (path.size < 4 || !span_is(span_from(path, path.size - 4), ".kml") ||
            span_starts(path, "__MACOSX/"))
            continue;
        span document;
        error = archive_load(a, name, &document);
        if (!error) error = read_document(k, document);
        documents++;
    }
    archive_close(a);
    if (documents > 1) k->has_links = false;
    return error;
}

static boucle_error review(const kml *k)
{
    boucle_reader *r = k->reader;
    if (!k->points.count)
        return REFUSE(r, 0, "the file has no KML placemark with a point%s",
                      k->has_links ? ", only a link, which is not followed; export the data itself"
                      : k->pointless ? "; lines, areas and bare addresses are not read"
                                     : "");
    if (k->has_links && log_note(r->log, "links to other KML files were not followed"))
        return BOUCLE_NO_MEMORY;
    if (!k->pointless || r->wants_tour) return BOUCLE_OK;
    return log_note(r->log, "%zu %s left out for having no point", k->pointless,
                    k->pointless == 1 ? "placemark was" : "placemarks were");
}

boucle_error unpack_kml(boucle_reader *r, grid *g)
{
    kml k = {.reader = r};
    boucle_error error;
    if (is_zip((span){r->in.at, (size_t)(r->in.end - r->in.at)})) {
        error = read_members(&k);
    } else {
        span document;
        error = read_rest(r, &document);
        if (!error) error = read_document(&k, document);
    }
    if (!error) error = review(&k);
    if (!error) error = landmarks_to_rows(&k.points, "address", r, g);
    landmarks_free(&k.points);
    return error;
}
