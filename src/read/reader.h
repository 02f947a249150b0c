/* One input being read: what every format's reader is given. */
#pragma once

#include "base/log.h"
#include "base/span.h"
#include "network/described.h"
#include "platform/platform.h"
#include "read/contest.h"
#include "read/settings.h"

struct boucle_reader {
    input in; /* the text: unpacked, and with bytes for characters */
    read_settings settings;
    boucle_log *log; /* of the call in progress */
    run run;         /* only asks the cancel callback */

    boucle_read_fn *read;
    void *user;
    inlet file;       /* for boucle_reader_from_path */
    const char *rest; /* for boucle_reader_from_memory */
    size_t rest_size;
    struct gzip_layer *gzip; /* or NULL */
    struct wide_layer *wide; /* or NULL */

    size_t longest_line;
    int64_t line; /* the last that read_line gave */
    char *legacy; /* the last text that was decoded from Windows-1252 */
    size_t legacy_capacity;

    /* What a container knows beside its rows. */
    struct {
        length_unit unit;
        double *places; /* longitudes, then latitudes, in the cities' order; or NULL */
        size_t place_count;
        struct names *place_names; /* if the places have an order of their own; or NULL */
        bool in_plane;             /* the places are x and y */
    } beside;

    bool opened, finished, failed;
    bool wants_tour; /* so that a route counts before loose places */
    format_kind format;
    const struct container *container; /* that holds the table, or NULL */
    shown_text sheet;                  /* of a workbook, once it is chosen */
    contest contest;
    int64_t counted_cities; /* as a line above a table announces them; or 0 */
    struct offers *offers;  /* while a table is read; otherwise NULL */
};

/* Starts on the input, which can be done once. */
boucle_error reader_begin(boucle_reader *r, boucle_log *log);

/* As log_outcome, and adds the sheet to a message about a workbook. */
boucle_error reader_outcome(const boucle_reader *r, boucle_log *log, boucle_error error);

/* Counts work in the manner of run_spend, and says whether the caller has cancelled. */
static inline boucle_error spend(boucle_reader *r, int64_t work)
{
    return run_spend(&r->run, work) ? BOUCLE_CANCELLED : BOUCLE_OK;
}

#define REFUSE(r, line, ...) log_fail((r)->log, BOUCLE_BAD_INPUT, line, __VA_ARGS__)
