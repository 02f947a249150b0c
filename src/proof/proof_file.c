#include "proof/proof_file.h"

#include "base/log.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { MOST_LINKS = 40, BUFFER_SIZE = 1 << 16 };

static bool fail(proof_file *f, int cause)
{
    if (!f->failure) f->failure = cause ? cause : EIO;
    return false;
}

static size_t folder_size(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* Symbolic links stay links. */
static bool find_target(proof_file *f)
{
    char link[PATH_MAX];
    const char *path = f->path;
    for (size_t i = 0, kept = 0; i < MOST_LINKS; i++, path = link) {
        if (kept + strlen(path) >= sizeof f->target) return fail(f, ENAMETOOLONG);
        memcpy(f->target + kept, path, strlen(path) + 1);
        const ssize_t size = readlink(f->target, link, sizeof link - 1);
        if (size < 0) return true;
        link[size] = '\0';
        kept = link[0] == '/' ? 0 : folder_size(f->target);
    }
    return fail(f, ELOOP);
}

/* A proof holds the whole network, so it is no more public than the file that it replaces. */
static bool create_temporary(proof_file *f)
{
    struct stat old;
    const mode_t mode = stat(f->target, &old) ? 0666 : old.st_mode & 0777;
    for (int attempt = 0; f->descriptor < 0; attempt++) {
        snprintf(f->temporary, sizeof f->temporary, "%.*s.boucle-%ld-%d",
                 (int)folder_size(f->target), f->target, (long)getpid(), attempt);
        f->descriptor = open(f->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (f->descriptor < 0 && errno != EEXIST) return fail(f, errno);
    }
    return true;
}

/* A named pipe without a reader is an error, since waiting for one would heed no limit. */
static bool open_stream(proof_file *f)
{
    f->descriptor = open(f->path, O_WRONLY | O_APPEND | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    return (f->descriptor >= 0 && !fcntl(f->descriptor, F_SETFL, O_APPEND)) || fail(f, errno);
}

static bool names_a_descriptor(const char *path)
{
    return strstr(path, "/dev/std") == path || strstr(path, "/dev/fd/") == path ||
           strstr(path, "/proc/self/fd/") == path;
}

boucle_error proof_file_open(proof_file *f, const char *path, boucle_log *log)
{
    *f = (proof_file){.path = path, .descriptor = -1};
    struct stat facts;
    const bool exists = !stat(path, &facts);
    if (exists ? access(path, W_OK) : errno != ENOENT)
        fail(f, errno);
    else if (exists && (!S_ISREG(facts.st_mode) || names_a_descriptor(path)))
        open_stream(f);
    else if (find_target(f))
        create_temporary(f); /* a trial: a run that is killed later should leave nothing behind */
    return f->failure || *f->target ? proof_file_close(f, false, log) : BOUCLE_OK;
}

static bool start_text(proof_file *f)
{
    if (f->descriptor < 0 && !create_temporary(f)) return false;
    const int copy = fcntl(f->descriptor, F_DUPFD_CLOEXEC, 0); /* zlib closes it */
    if (copy < 0) return fail(f, errno);
    const char *extension = strrchr(f->path, '.');
    f->text = gzdopen(copy, extension && !strcasecmp(extension, ".gz") ? "wb1" : "wbT");
    if (f->text) return !gzbuffer(f->text, BUFFER_SIZE);
    close(copy);
    return fail(f, ENOMEM);
}

bool proof_file_write(void *user, const void *bytes, size_t size)
{
    proof_file *f = user;
    if (f->failure || (!f->text && !start_text(f))) return false;
    return gzfwrite(bytes, 1, size, f->text) == size || fail(f, errno);
}

boucle_error proof_file_close(proof_file *f, bool whole, boucle_log *log)
{
    if (f->text && gzclose(f->text) != Z_OK) fail(f, errno);
    if (f->descriptor >= 0 && *f->target) {
        if (whole && fsync(f->descriptor) && errno != EINVAL) fail(f, errno);
        if (whole && !f->failure && rename(f->temporary, f->target)) fail(f, errno);
        if (!whole || f->failure) unlink(f->temporary);
    }
    if (f->descriptor >= 0) close(f->descriptor);
    f->descriptor = -1;
    f->text = NULL;
    if (!f->failure) return BOUCLE_OK;
    return log_fail(log, f->failure == ENOMEM ? BOUCLE_NO_MEMORY : BOUCLE_WRITE_FAILED, 0,
                    "%s: cannot write: %s", f->path, strerror(f->failure));
}
