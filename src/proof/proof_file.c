#include "proof/proof_file.h"

#include "base/log.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <zlib.h>

enum { BUFFER_SIZE = 1 << 16 };

static bool fail(proof_file *f, int cause)
{
    if (!f->failure) f->failure = cause ? cause : EIO;
    return false;
}

/* A proof holds the whole network, so it is no more public than the file that it replaces. */
static bool open_draft(proof_file *f)
{
    f->descriptor = draft_open(&f->draft, true);
    return f->descriptor >= 0 || fail(f, errno);
}

boucle_error proof_file_open(proof_file *f, const char *path, boucle_log *log)
{
    *f = (proof_file){.path = path, .descriptor = -1};
    file_facts facts;
    const bool exists = facts_of_path(path, &facts);
    if (exists && (facts.kind != REGULAR_FILE || names_a_descriptor(path))) {
        /* A named pipe without a reader is an error, since waiting for one would heed no limit. */
        f->descriptor = open_outlet(path, true);
        if (f->descriptor >= 0) return BOUCLE_OK;
        fail(f, errno);
    } else if ((exists ? is_writable(path) : errno == ENOENT) &&
               find_target(path, f->draft.target)) {
        open_draft(f); /* a trial: a run that is killed later should leave nothing behind */
    } else {
        fail(f, errno);
    }
    return proof_file_close(f, false, log);
}

static bool start_text(proof_file *f)
{
    if (f->descriptor < 0 && !open_draft(f)) return false;
    const int copy = copy_descriptor(f->descriptor); /* zlib closes it */
    if (copy < 0) return fail(f, errno);
    const char *extension = strrchr(f->path, '.');
    f->text = gzdopen(copy, extension && !strcasecmp(extension, ".gz") ? "wb1" : "wbT");
    if (f->text) return !gzbuffer(f->text, BUFFER_SIZE);
    close_descriptor(copy);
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
    if (f->descriptor >= 0) {
        if (!*f->draft.target)
            close_descriptor(f->descriptor);
        else if (!whole || f->failure)
            draft_discard(&f->draft, f->descriptor);
        else if (!draft_commit(&f->draft, f->descriptor))
            fail(f, errno);
    }
    f->descriptor = -1;
    f->text = NULL;
    if (!f->failure) return BOUCLE_OK;
    return log_fail(log, f->failure == ENOMEM ? BOUCLE_NO_MEMORY : BOUCLE_WRITE_FAILED, 0,
                    "%s: cannot write: %s", f->path, system_error_text(f->failure));
}
