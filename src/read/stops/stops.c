/* The stops of a tour: a list of cities, or else places that are moved to the nearest cities. */
#include "base/memory.h"
#include "network/find_city.h"
#include "network/names.h"
#include "read/stops/rename.h"

#include <stdio.h>

enum { CHUNK = 1 << 16, MOST_BYTES = 1 << 28 };

#define FAR_METRES 500.0
#define FAR_SHARE 0.05 /* of the network's width, where the unit is unknown */

typedef struct stops_file {
    boucle_reader *reader;
    char *bytes; /* kept, since they may be read both ways */
    size_t size, capacity;
} stops_file;

static boucle_error load(stops_file *f)
{
    boucle_reader *r = f->reader;
    for (;;) {
        if (f->size > MOST_BYTES)
            return log_fail(r->log, BOUCLE_TOO_LARGE, 0,
                            "the file is too large for a list of stops");
        if (!RESERVE(f->bytes, f->capacity, f->size + CHUNK)) return BOUCLE_NO_MEMORY;
        const ptrdiff_t count = r->read(r->user, f->bytes + f->size, CHUNK);
        if (spend(r, CHUNK)) return BOUCLE_CANCELLED;
        if (count < 0 || count > CHUNK)
            return log_fail(r->log, BOUCLE_READ_FAILED, 0, "the input could not be read");
        if (!count) return BOUCLE_OK;
        f->size += (size_t)count;
    }
}

/* Reads a list if `places` is NULL. Any container but a workbook counts as points. */
static boucle_error read_again(const stops_file *f, const boucle_network *net, size_t *count,
                               int32_t **cities, boucle_network **places, format_kind *format)
{
    boucle_reader *r = f->reader, *again;
    boucle_error error = boucle_reader_from_memory(f->bytes, f->size, &again);
    if (error) return error;
    again->run = r->run;
    again->settings = r->settings;
    error = places ? boucle_read_network(again, r->log, places)
                   : boucle_read_cities(again, net, r->log, count, cities);
    *format = again->container && !again->sheet.text[0] ? FORMAT_POINTS : again->format;
    r->settings.columns = again->settings.columns; /* JSON may have used them up */
    again->settings = DEFAULT_SETTINGS;            /* they were borrowed */
    boucle_reader_free(again);
    return error;
}

static bool fits_globe(const boucle_network *net)
{
    for (int32_t city = 0; city < net->arcs.city_count; city++)
        if (fabs(net->x[city]) > 360 || fabs(net->y[city]) > 90) return false;
    return true;
}

static double width_of(const boucle_network *net)
{
    double west = INFINITY, east = -INFINITY, south = INFINITY, north = -INFINITY;
    for (int32_t city = 0; city < net->arcs.city_count; city++) {
        west = fmin(west, net->x[city]);
        east = fmax(east, net->x[city]);
        south = fmin(south, net->y[city]);
        north = fmax(north, net->y[city]);
    }
    return hypot(east - west, north - south);
}

static shown_text called(const boucle_network *net, int32_t city)
{
    if (net->names) return shown(names_get(net->names, city));
    shown_text number;
    snprintf(number.text, sizeof number.text, "%d", city + net->first_number);
    return number;
}

static boucle_error note_far(boucle_reader *r, const boucle_network *net,
                             const boucle_network *places, bool on_globe, const nearest *found)
{
    const double far = on_globe ? FAR_METRES : FAR_SHARE * width_of(net);
    int32_t count = 0, worst = 0;
    for (int32_t i = 0; i < places->arcs.city_count; i++) {
        count += found[i].distance > far;
        if (found[i].distance > found[worst].distance) worst = i;
    }
    if (!count) return BOUCLE_OK;
    char distance[32], others[48] = "";
    if (on_globe)
        snprintf(distance, sizeof distance, "%.1f km", found[worst].distance / 1000);
    else
        snprintf(distance, sizeof distance, "%.6g", found[worst].distance);
    if (count > 1) snprintf(others, sizeof others, "; in all, %d stops moved far", count);
    return log_note(r->log,
                    "the stop \"%s\" was moved by %s to \"%s\", the nearest city that can be "
                    "reached and left%s",
                    called(places, worst).text, distance, called(net, found[worst].city).text,
                    others);
}

static boucle_error match_by_name(boucle_reader *r, const boucle_network *net,
                                  const boucle_network *places, nearest *found)
{
    for (int32_t i = 0; i < places->arcs.city_count; i++) {
        found[i].city = NO_CITY;
        if (places->names && look_up_city(net, names_get(places->names, i), &found[i].city))
            return BOUCLE_NO_MEMORY;
        if (found[i].city == NO_CITY)
            return REFUSE(r, 0,
                          "the stop \"%s\" is no city, and the network has no coordinates to find "
                          "the nearest by; give them with --places FILE",
                          called(places, i).text);
    }
    return BOUCLE_OK;
}

static boucle_error move_places(boucle_reader *r, boucle_network *net, const boucle_network *places,
                                nearest *found)
{
    if (!net->x) return match_by_name(r, net, places, found);
    /* Beside degrees, columns called x and y hold degrees too, if they can. */
    const bool on_globe = net->surface == BOUCLE_GLOBE || places->surface == BOUCLE_GLOBE;
    if (on_globe && !(fits_globe(net) && fits_globe(places)))
        return REFUSE(r, 0, "the %s in degrees, but the %s not; give both in the same coordinates",
                      net->surface == BOUCLE_GLOBE ? "network is" : "stops are",
                      net->surface == BOUCLE_GLOBE ? "stops are" : "network is");
    boucle_error error = find_nearest(r, net, places, on_globe, found);
    if (!error) error = note_far(r, net, places, on_globe, found);
    return error ? error : name_after_places(r, net, places, found);
}

static boucle_error list_places(boucle_reader *r, boucle_network *net, const boucle_network *places,
                                size_t *count, int32_t **cities)
{
    const size_t place_count = (size_t)places->arcs.city_count;
    nearest *found = alloc_array(place_count, sizeof *found);
    int32_t *listed = alloc_array(place_count, sizeof *listed);
    bool *seen = alloc_zeroed((size_t)net->arcs.city_count, sizeof *seen);
    boucle_error error =
        found && listed && seen ? move_places(r, net, places, found) : BOUCLE_NO_MEMORY;
    size_t kept = 0;
    for (size_t i = 0; !error && i < place_count; i++) {
        const int32_t city = found[i].city;
        if (!seen[city])
            listed[kept++] = city;
        else if (kept == i)
            error = log_note(r->log, "stops at the same city count as one, as \"%s\"",
                             called(net, city).text);
        seen[city] = true;
    }
    free(found);
    free(seen);
    if (error) free(listed);
    *count = error ? 0 : kept;
    *cities = error ? NULL : listed;
    return error;
}

static boucle_error read_stops(stops_file *f, boucle_network *net, size_t *count, int32_t **cities)
{
    boucle_log *log = f->reader->log;
    const boucle_log before = log ? *log : (boucle_log){0};
    format_kind format = FORMAT_OPEN;
    const boucle_error as_list = read_again(f, net, count, cities, NULL, &format);
    if (as_list != BOUCLE_UNKNOWN_CITY && as_list != BOUCLE_BAD_INPUT) return as_list;
    const boucle_log cause = log ? *log : before;
    log_drop_notes(log, before.note_count);
    boucle_network *places = NULL;
    boucle_error error = read_again(f, net, NULL, NULL, &places, &format);
    if (places && places->arcs.form == FORM_COMPUTED && places->x) {
        error = list_places(f->reader, net, places, count, cities);
    } else if (error != BOUCLE_NO_MEMORY && error != BOUCLE_CANCELLED &&
               !(error && format == FORMAT_POINTS)) {
        log_drop_notes(log, before.note_count);
        error = log_fail(log, as_list, cause.line, "%s", cause.message);
    }
    boucle_network_free(places);
    return error;
}

boucle_error boucle_read_stops(boucle_reader *reader, boucle_network *net, boucle_log *log,
                               size_t *count, int32_t **cities)
{
    *count = 0;
    *cities = NULL;
    if (reader->opened) return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "this input was read already");
    reader->opened = true;
    reader->log = log;
    stops_file f = {.reader = reader};
    boucle_error error = load(&f);
    if (!error) error = read_stops(&f, net, count, cities);
    free(f.bytes);
    return log_outcome(log, error);
}
