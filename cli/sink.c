#include "sink.h"

#include "stop.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, PATIENCE_MS = 1000, POLL_MS = 10 };

static bool fail(sink *out, int cause)
{
    if (!out->failure) out->failure = cause;
    return false;
}

static size_t folder_size(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* Follows symbolic links, also to a file that does not exist yet, so that they stay links. */
static bool find_target(sink *out, const char *path)
{
    char link[PATH_MAX];
    size_t kept = 0;
    for (int i = 0; i < MOST_LINKS; i++) {
        const size_t size = strlen(path) + 1;
        if (kept + size > sizeof out->target) return fail(out, ENAMETOOLONG);
        memcpy(out->target + kept, path, size);
        const ssize_t link_size = readlink(out->target, link, sizeof link - 1);
        if (link_size < 0) return true;
        link[link_size] = '\0';
        path = link;
        kept = link[0] == '/' ? 0 : folder_size(out->target);
    }
    return fail(out, ELOOP);
}

/* The new file gets the old one's permissions, and its owner if we may give it away. */
static bool copy_permissions(const sink *out)
{
    struct stat old;
    if (stat(out->target, &old)) {
        const mode_t mask = umask(0);
        umask(mask);
        return !fchmod(out->descriptor, 0666 & ~mask);
    }
    const bool same_group = !fchown(out->descriptor, old.st_uid, old.st_gid) ||
                            !fchown(out->descriptor, (uid_t)-1, old.st_gid);
    return !fchmod(out->descriptor, old.st_mode & (same_group ? 0777 : 0707));
}

static bool create_temporary(sink *out)
{
    const int size = snprintf(out->temporary, sizeof out->temporary, "%.*s.boucle-XXXXXX",
                              (int)folder_size(out->target), out->target);
    if ((size_t)size >= sizeof out->temporary) return fail(out, ENAMETOOLONG);
    out->descriptor = mkstemp(out->temporary);
    if (out->descriptor < 0) return fail(out, errno);
    copy_permissions(out); /* some file systems have none */
    return true;
}

static void remove_temporary(sink *out)
{
    if (out->descriptor < 0) return;
    close(out->descriptor);
    unlink(out->temporary);
    out->descriptor = -1;
}

static bool is_open_as(const struct stat *file, int descriptor)
{
    struct stat other;
    return !fstat(descriptor, &other) && other.st_dev == file->st_dev &&
           other.st_ino == file->st_ino;
}

static bool names_a_descriptor(const char *path)
{
    return strstr(path, "/dev/fd/") == path || strstr(path, "/proc/self/fd/") == path;
}

/* A blocking open() would wait for the pipe's reader past any time limit. */
static bool open_pipe(sink *out, const char *path)
{
    while ((out->descriptor = open(path, O_WRONLY | O_NONBLOCK)) < 0) {
        if (errno != ENXIO) return fail(out, errno);
        if (must_stop_reading(NULL)) return fail(out, was_interrupted(NULL) ? EINTR : ETIMEDOUT);
        poll(NULL, 0, POLL_MS);
    }
    return true;
}

static bool open_path(sink *out, const char *path)
{
    struct stat file;
    const bool exists = !stat(path, &file);
    if (!exists && (errno != ENOENT || !*path)) return fail(out, errno);
    /* /dev/stdout may lead to a file that others write to as well. */
    for (out->descriptor = STDOUT_FILENO; out->descriptor <= STDERR_FILENO; out->descriptor++)
        if (exists && is_open_as(&file, out->descriptor)) return true;
    out->descriptor = -1;

    if (exists && S_ISFIFO(file.st_mode)) return open_pipe(out, path);
    if (exists && (!S_ISREG(file.st_mode) || names_a_descriptor(path))) {
        out->descriptor = open(path, O_WRONLY | O_APPEND | O_NOCTTY);
        return out->descriptor >= 0 || fail(out, errno);
    }
    if (exists && access(path, W_OK)) return fail(out, errno);
    out->replaces = true;
    /* A trial only: a run that is killed hours later should leave nothing behind. */
    if (!find_target(out, path) || !create_temporary(out)) return false;
    remove_temporary(out);
    return true;
}

static exit_status report_failure(const sink *out)
{
    if (out->failure == EPIPE) die_by(SIGPIPE);
    if (out->failure == EPIPE || out->failure == EINTR) return STATUS_SYSTEM;
    return complain(STATUS_SYSTEM, "%s: cannot write: %s", out->name, strerror(out->failure));
}

exit_status sink_open(sink *out, const char *path)
{
    const bool standard = !path || !strcmp(path, "-");
    memset(out, 0, offsetof(sink, target));
    out->name = standard ? "standard output" : path;
    out->descriptor = standard ? STDOUT_FILENO : -1;
    if (!standard && !open_path(out, path))
        return out->failure == ETIMEDOUT && must_stop_reading(NULL)
                   ? complain(STATUS_STOPPED,
                              "%s: the time limit ran out before the pipe had a reader", path)
                   : report_failure(out);
    out->is_terminal = isatty(out->descriptor);
    return STATUS_OK;
}

static bool becomes_writable(const sink *out)
{
    return poll(&(struct pollfd){.fd = out->descriptor, .events = POLLOUT}, 1, PATIENCE_MS) != 0;
}

bool sink_send(sink *out)
{
    const char *next = out->buffer, *const end = next + out->used;
    out->used = 0;
    if (next == end || out->failure) return !out->failure;
    if (out->descriptor < 0 && !create_temporary(out)) return false;
    if (out->is_terminal) erase_progress();
    while (next < end) {
        size_t size = (size_t)(end - next);
        if (was_interrupted(NULL)) { /* a pipe that nobody reads must not keep us alive */
            if (!becomes_writable(out)) return fail(out, EINTR);
            if (size > PIPE_BUF) size = PIPE_BUF;
        }
        const ssize_t count = write(out->descriptor, next, size);
        if (count >= 0)
            next += count;
        else if (errno == EAGAIN)
            becomes_writable(out);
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
        if (out->used == sizeof out->buffer && !sink_send(out)) return false;
        const size_t room = sizeof out->buffer - out->used, part = size < room ? size : room;
        memcpy(out->buffer + out->used, next, part);
        out->used += part;
        next += part;
        size -= part;
    }
    return !out->failure;
}

static bool replace_target(sink *out)
{
    if (!sink_flush(out) || (out->descriptor < 0 && !create_temporary(out))) return false;
    /* Some file systems tell of a full disk only now. */
    if (fsync(out->descriptor) && errno != EINVAL) return fail(out, errno);
    if (rename(out->temporary, out->target)) return fail(out, errno);
    close(out->descriptor);
    return true;
}

exit_status sink_close(sink *out, bool whole)
{
    if (!out->replaces)
        sink_flush(out);
    else if (!whole || !replace_target(out))
        remove_temporary(out);
    return out->failure ? report_failure(out) : STATUS_OK;
}
