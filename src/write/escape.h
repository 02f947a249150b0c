/* A name stays text wherever it is written. Bytes that are not UTF-8 become U+FFFD. */
#pragma once

#include "write/output.h"

/* Characters that would command a terminal are spelled out, as in \x1b. */
void put_plain(output *out, const char *text);
/* The columns that put_plain fills on a terminal. */
int plain_width(const char *text);

/* Plain, and fit for the content of an XML element. */
void put_xml(output *out, const char *text);
/* Likewise, with `joint` in place of each line break. */
void put_xml_joined(output *out, const char *text, const char *joint);
/* A value in the query of a URL. */
void put_percent_encoded(output *out, const char *text);
/* A JSON string with its quotes. */
void put_json_string(output *out, const char *text);
/* A CSV cell, in quotes where it needs them. An apostrophe goes before a name that a spreadsheet
 * would take for a formula. */
void put_csv_name(output *out, const char *text, char separator);
