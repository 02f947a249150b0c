#include "read/unpack/gpx.h"

#include "read/unpack/landmarks.h"
#include "read/unpack/rows.h"
#include "read/unpack/xml.h"

enum {
    ROUTE = 1,
    KINDS = 3,
    FIRST_DEPTH = 2
}; /* each kind lies one level deeper than the one before */

static const struct {
    char element[8], plural[16];
} kinds[KINDS] = {{"wpt", "waypoints"}, {"rtept", "route points"}, {"trkpt", "track points"}};

typedef struct gpx {
    landmarks points[KINDS];
    landmarks *open; /* whose last point is being read, or NULL */
    int32_t open_depth;
} gpx;

bool looks_like_gpx(span start)
{
    return xml_begins_with(start, "gpx");
}

static boucle_error begin(void *user, const xml_element *e)
{
    gpx *x = user;
    const int32_t kind = e->depth - FIRST_DEPTH;
    if (x->open || kind < 0 || kind >= KINDS || strcmp(e->name, kinds[kind].element) != 0)
        return BOUCLE_OK;
    const char *latitude = xml_attribute(e, "lat"), *longitude = xml_attribute(e, "lon");
    x->open = &x->points[kind];
    x->open_depth = e->depth;
    return landmarks_add(x->open, span_of(latitude ? latitude : ""),
                         span_of(longitude ? longitude : ""), e->line);
}

static boucle_error end(void *user, const xml_element *e)
{
    gpx *x = user;
    if (e->depth == x->open_depth) x->open = NULL;
    if (!x->open || e->depth != x->open_depth + 1) return BOUCLE_OK;
    landmark *point = &x->open->all[x->open->count - 1];
    if (!strcmp(e->name, "name")) return landmarks_keep(x->open, e->text, &point->name);
    if (!strcmp(e->name, "desc")) return landmarks_keep(x->open, e->text, &point->remark);
    return BOUCLE_OK;
}

static boucle_error take_first_kind(const gpx *x, boucle_reader *r, grid *g)
{
    int kind = r->wants_tour && x->points[ROUTE].count ? ROUTE : 0;
    while (kind < KINDS && !x->points[kind].count) kind++;
    if (kind == KINDS) return REFUSE(r, 0, "the file has no GPX waypoints, routes or tracks");
    for (int other = kind + 1; other < KINDS && !r->wants_tour; other++)
        if (x->points[other].count && log_note(r->log, "the %s were read, and not the %s",
                                               kinds[kind].plural, kinds[other].plural))
            return BOUCLE_NO_MEMORY;
    return landmarks_to_rows(&x->points[kind], "description", r, g);
}

boucle_error unpack_gpx(boucle_reader *r, grid *g)
{
    gpx x = {0};
    span document;
    boucle_error error = read_rest(r, &document);
    if (!error) error = read_xml(r, document, (xml_handlers){begin, end, NULL, &x});
    if (!error) error = take_first_kind(&x, r, g);
    for (int kind = 0; kind < KINDS; kind++) landmarks_free(&x.points[kind]);
    return error;
}
