#include "read/unpack/containers.h"

#include "read/unpack/gpx.h"
#include "read/unpack/graphml.h"
#include "read/unpack/json.h"
#include "read/unpack/kml.h"
#include "read/unpack/named_matrix.h"
#include "read/unpack/workbook/workbook.h"

enum { START_SIZE = 8192 };

/* The first that claims an input gets it. */
static const container containers[] = {
    {"gpx", looks_like_gpx, unpack_gpx},
    {"kml", looks_like_kml, unpack_kml}, /* before workbooks, which claim any zip archive */
    {"graphml", looks_like_graphml, unpack_graphml},
    {"workbook", is_workbook, unpack_workbook},
    {"named-matrix", looks_like_named_matrix, unpack_named_matrix},
    {"json", looks_like_json, unpack_json},
    {"geojson", looks_like_json, unpack_json},
    {NULL, NULL, NULL},
};

const char *container_named(span name)
{
    for (const container *c = containers; c->name; c++)
        if (span_is(name, c->name)) return c->name;
    return NULL;
}

static span first_bytes(const boucle_reader *r)
{
    span start = {r->in.at, (size_t)(r->in.end - r->in.at)};
    while (start.size && start.text[0] && strchr(" \t\r\n", start.text[0]))
        start = span_from(start, 1);
    return start;
}

boucle_error tell_container(boucle_reader *r)
{
    const char *named = r->settings.container;
    /* None begins with a digit, and a contest's cases must not wait for more input. */
    while (!r->in.ended && r->in.end - r->in.at < START_SIZE) {
        if (first_bytes(r).size && is_digit(first_bytes(r).text[0])) break;
        const boucle_error error = input_more(&r->in);
        if (error) return error;
    }
    for (const container *c = containers; c->name; c++) {
        if (named && strcmp(named, c->name) != 0) continue;
        const bool claims = c->claims(first_bytes(r));
        if (claims || (named && !r->container)) r->container = c;
        if (claims) break;
    }
    return BOUCLE_OK;
}
