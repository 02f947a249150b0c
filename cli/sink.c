#include "sink.h"

#include "stop.h"

#include <errno.h>
#include <math.h>
#include <string.h>

enum { PATIENCE_MS = 1000, POLL_MS = 10 };

static bool fail(sink *out, int cause)
{
    if (!out->failure) out->failure = cause;
    return false;
}

static bool open_draft(sink *out)
{
    out->descriptor = draft_open(&out->draft, true);
    return out->descriptor >= 0 || fail(out, errno);
}

static void discard_draft(sink *out)
{
    if (out->descriptor >= 0) draft_discard(&out->draft, out->descriptor);
    out->descriptor = -1;
}

static bool is_open_as(const file_facts *file, int descriptor)
{
    file_facts other;
    return facts_of_descriptor(descriptor, &other) && is_same_file(file, &other);
}

/* A pipe's reader is awaited here, so that the time limit holds. */
static bool open_in_place(sink *out, const char *path, bool is_pipe)
{
    while ((out->descriptor = open_outlet(path, !is_pipe)) < 0) {
        if (!is_pipe || errno != ENXIO) return fail(out, errno);
        if (must_stop_reading(NULL)) return fail(out, was_interrupted(NULL) ? EINTR : ETIMEDOUT);
        sleep_milliseconds(POLL_MS);
    }
    return true;
}

static bool open_path(sink *out, const char *path)
{
    file_facts file;
    const bool exists = facts_of_path(path, &file);
    if (!exists && (errno != ENOENT || !*path)) return fail(out, errno);
    /* /dev/stdout may lead to a file that others write to as well. */
    for (out->descriptor = STANDARD_OUTPUT; out->descriptor <= STANDARD_ERROR; out->descriptor++)
        if (exists && is_open_as(&file, out->descriptor)) return true;
    out->descriptor = -1;

    if (exists && (file.kind != REGULAR_FILE || names_a_descriptor(path)))
        return open_in_place(out, path, file.kind == PIPE_FILE);
    if ((exists && !is_writable(path)) || !find_target(path, out->draft.target))
        return fail(out, errno);
    out->replaces = true;
    /* A trial only: a run that is killed hours later should leave nothing behind. */
    if (!open_draft(out)) return false;
    discard_draft(out);
    return true;
}

static exit_status report_failure(const sink *out)
{
    if (out->failure == EPIPE) die_by_closed_pipe();
    if (out->failure == EPIPE || out->failure == EINTR) return STATUS_SYSTEM;
    return complain(STATUS_SYSTEM, "%s: cannot write: %s", out->name,
                    system_error_text(out->failure));
}

exit_status sink_open(sink *out, const char *path)
{
    const bool standard = !path || !strcmp(path, "-");
    memset(out, 0, offsetof(sink, draft));
    out->name = standard ? "standard output" : path;
    out->descriptor = standard ? STANDARD_OUTPUT : -1;
    if (!standard && !open_path(out, path))
        return out->failure == ETIMEDOUT && must_stop_reading(NULL)
                   ? complain(STATUS_STOPPED,
                              "%s: the time limit ran out before the pipe had a reader", path)
                   : report_failure(out);
    out->is_terminal = is_terminal(out->descriptor);
    return STATUS_OK;
}

bool sink_send(sink *out)
{
    const char *next = out->buffer, *const end = next + out->used;
    out->used = 0;
    if (next == end || out->failure) return !out->failure;
    if (out->descriptor < 0 && !open_draft(out)) return false;
    if (out->is_terminal) erase_progress();
    while (next < end) {
        size_t size = (size_t)(end - next);
        if (was_interrupted(NULL)) { /* a pipe that nobody reads must not keep us alive */
            const size_t room = wait_for_room(out->descriptor, PATIENCE_MS);
            if (!room) return fail(out, EINTR);
            if (size > room) size = room;
        }
        const ptrdiff_t count = write_some(out->descriptor, next, size);
        if (count >= 0)
            next += count;
        else if (errno == EAGAIN)
            wait_for_room(out->descriptor, PATIENCE_MS);
        else if (errno != EINTR)
            return fail(out, errno);
    }
    return true;
}

bool sink_flush(sink *out)
{
    if (out->catch_up) out->catch_up(out->user, INFINITY);
    return sink_send(out);
}

bool sink_write(void *user, const void *bytes, size_t size)
{
    sink *out = user;
    out->written = true;
    for (const char *next = bytes; size;) {
        /* The last few bytes are kept for the rest of a character, which a console wants whole. */
        const size_t usual = sizeof out->buffer - 3;
        const bool continues = (*next & 0xc0) == 0x80 && out->used < sizeof out->buffer;
        if (out->used >= usual && !continues && !sink_send(out)) return false;
        const size_t room = out->used < usual ? usual - out->used : 1,
                     part = size < room ? size : room;
        memcpy(out->buffer + out->used, next, part);
        out->used += part;
        next += part;
        size -= part;
    }
    return !out->failure;
}

static bool replace_target(sink *out)
{
    if (!sink_flush(out) || (out->descriptor < 0 && !open_draft(out))) return false;
    const int descriptor = out->descriptor;
    out->descriptor = -1;
    return draft_commit(&out->draft, descriptor) || fail(out, errno);
}

exit_status sink_close(sink *out, bool whole)
{
    if (!out->replaces)
        sink_flush(out);
    else if (!whole || !replace_target(out))
        discard_draft(out);
    return out->failure ? report_failure(out) : STATUS_OK;
}
