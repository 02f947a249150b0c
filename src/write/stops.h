/* What the forms for the road say of a stop: GPX, KML and HTML. Stop 0 is the start, and stop
 * `tour_count` the return to it. */
#pragma once

#include "write/forms.h"
#include "write/timetable.h"

typedef struct itinerary {
    const report *report;
    int decimals;
} itinerary;

itinerary itinerary_of(const report *r);

/* For a form of that name: refuses places that are not on the globe, and notes missing ones. */
boucle_error check_on_globe(const report *r, const char *form);

/* From -180 to below 180. */
void put_longitude(output *out, const boucle_network *net, int32_t city);
void put_latitude(output *out, const boucle_network *net, int32_t city);

/* These write the content of an XML element. */
void put_title(output *out, const report *r);
void put_xml_status(output *out, const report *r);
void put_city_name(output *out, const boucle_network *net, int32_t city);
/* "3. Reims" */
void put_stop_name(output *out, const report *r, size_t stop);
/* With its unit. */
void put_distance(output *out, const itinerary *it, int64_t length);
/* "arrival 8:10, stay 0:20, departure 8:30"; nothing without hours. */
void put_stop_times(output *out, const itinerary *it, size_t stop);
/* "address: 1 Rue Haute", with `between` between two of them. */
void put_stop_details(output *out, const boucle_network *net, int32_t city, const char *between);
bool has_details(const boucle_network *net, int32_t city);
/* The way there, the times and the details. */
void put_stop_description(output *out, const itinerary *it, size_t stop);
