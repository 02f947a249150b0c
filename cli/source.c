#include "source.h"

#include "stop.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { POLL_MS = 10 };
#define ANSWER_SECONDS 0.001 /* to wait for one, between looks at the input */

static bool wait_for_input(source *in)
{
    struct pollfd request = {.fd = in->descriptor, .events = POLLIN};
    if (poll(&request, 1, 0) > 0) return true;
    for (sink *out = in->out;;) {
        const backlog owed = out->catch_up ? out->catch_up(out->user, ANSWER_SECONDS) : CAUGHT_UP;
        if (!sink_send(out) || owed == NO_MORE_ANSWERS || must_stop_reading(NULL)) return false;
        if (poll(&request, 1, owed == STILL_BEHIND ? 0 : POLL_MS) > 0) return true;
    }
}

static ptrdiff_t read_some(void *user, void *buffer, size_t size)
{
    source *in = user;
    while (!must_stop_reading(NULL) && (in->is_regular || wait_for_input(in))) {
        const ssize_t count = read(in->descriptor, buffer, size);
        if (count >= 0) return count;
        if (errno == EINTR || errno == EAGAIN) continue;
        in->failure = errno;
        break;
    }
    return -1;
}

exit_status source_open(source *in, const char *path, sink *out)
{
    const bool standard = !strcmp(path, "-");
    *in = (source){.name = standard ? "<stdin>" : path, .out = out};
    /* Without O_NONBLOCK, opening a named pipe would wait for its writer. */
    in->descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
    struct stat file;
    if (in->descriptor < 0 || fstat(in->descriptor, &file))
        return complain(STATUS_BAD_INPUT, "%s: cannot open: %s", in->name, strerror(errno));
    in->is_regular = S_ISREG(file.st_mode);
    if (boucle_reader_new(read_some, in, &in->reader)) return report_no_memory();
    boucle_reader_set_cancel(in->reader, must_stop_reading, NULL);
    return STATUS_OK;
}

void source_close(source *in)
{
    boucle_reader_free(in->reader);
    if (in->descriptor > STDERR_FILENO) close(in->descriptor);
}

exit_status source_report(const source *in, boucle_error error, const boucle_log *log)
{
    if (!error) return STATUS_OK;
    if (!sink_flush(in->out)) return STATUS_SYSTEM; /* sink_close will say why */
    if (in->failure)
        return complain(STATUS_BAD_INPUT, "%s: cannot read: %s", in->name, strerror(in->failure));
    if (error == BOUCLE_CANCELLED || error == BOUCLE_READ_FAILED) return STATUS_STOPPED;
    return report_error(error, in->name, log);
}
