#include "source.h"

#include "stop.h"

#include <errno.h>
#include <string.h>

enum { POLL_MS = 10 };
#define ANSWER_SECONDS 0.001 /* to wait for one, between looks at the input */

static bool wait_for_input(source *in)
{
    if (inlet_wait(&in->file, 0)) return true;
    for (sink *out = in->out;;) {
        const backlog owed = out->catch_up ? out->catch_up(out->user, ANSWER_SECONDS) : CAUGHT_UP;
        if (!sink_send(out) || owed == NO_MORE_ANSWERS || must_stop_reading(NULL)) return false;
        if (inlet_wait(&in->file, owed == STILL_BEHIND ? 0 : POLL_MS)) return true;
    }
}

static ptrdiff_t read_some(void *user, void *buffer, size_t size)
{
    source *in = user;
    while (!must_stop_reading(NULL) && (in->is_regular || wait_for_input(in))) {
        const ptrdiff_t count = inlet_read(&in->file, buffer, size);
        if (count >= 0) return count;
        if (errno == EINTR || errno == EAGAIN) continue;
        in->failure = errno;
        break;
    }
    return -1;
}

exit_status open_source(source *in, const char *path, sink *out)
{
    const bool standard = !strcmp(path, "-");
    *in = (source){.name = standard ? "<stdin>" : path, .out = out};
    file_facts facts;
    if (!inlet_open(&in->file, standard ? NULL : path) ||
        !facts_of_descriptor(in->file.descriptor, &facts))
        return complain(STATUS_BAD_INPUT, "%s: cannot open: %s", in->name,
                        system_error_text(errno));
    in->is_regular = facts.kind == REGULAR_FILE;
    if (boucle_reader_new(read_some, in, &in->reader)) return report_no_memory();
    boucle_reader_set_cancel(in->reader, must_stop_reading, NULL);
    return STATUS_OK;
}

void close_source(source *in)
{
    boucle_reader_free(in->reader);
    inlet_close(&in->file);
}

exit_status report_source(const source *in, boucle_error error, const boucle_log *log)
{
    if (!error) return STATUS_OK;
    if (!sink_flush(in->out)) return STATUS_SYSTEM; /* sink_close will say why */
    if (in->failure)
        return complain(STATUS_BAD_INPUT, "%s: cannot read: %s", in->name,
                        system_error_text(in->failure));
    if (error == BOUCLE_CANCELLED || error == BOUCLE_READ_FAILED) return STATUS_STOPPED;
    return report_error(error, in->name, log);
}
