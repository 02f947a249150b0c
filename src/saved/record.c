#include "saved/record.h"

#include "base/memory.h"
#include "platform/platform.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define SEAL_FORMAT "\nend %016" PRIx64 "\n"
enum { SEAL_SIZE = 22 };

/* FNV-1a. */
static uint64_t checksum_of(const char *text, size_t size)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < size; i++) hash = (hash ^ (uint8_t)text[i]) * UINT64_C(0x100000001b3);
    return hash;
}

static void literal(record *r, const char *text, size_t size)
{
    if (r->error || !size) return;
    if (r->reading) {
        record_expect(r, size <= r->size - r->at && !memcmp(r->text + r->at, text, size));
        r->at += size;
    } else if (RESERVE(r->text, r->capacity, r->size + size)) {
        memcpy(r->text + r->size, text, size);
        r->size += size;
    } else {
        r->error = BOUCLE_NO_MEMORY;
    }
}

void record_key(record *r, const char *key)
{
    literal(r, "\n", 1);
    literal(r, key, strlen(key));
}

void record_wide(record *r, int64_t *value, int64_t least, int64_t most)
{
    if (!r->reading) {
        char digits[24];
        literal(r, digits, (size_t)snprintf(digits, sizeof digits, " %" PRId64, *value));
        return;
    }
    literal(r, " ", 1);
    if (!r->error) {
        char *end;
        *value = strtoll(r->text + r->at, &end, 10);
        record_expect(r, end != r->text + r->at && least <= *value && *value <= most);
        r->at = (size_t)(end - r->text);
    }
    if (r->error) *value = least;
}

void record_int(record *r, int32_t *value, int32_t least, int32_t most)
{
    int64_t wide = r->reading ? 0 : *value;
    record_wide(r, &wide, least, most);
    if (r->reading) *value = (int32_t)wide;
}

void record_flag(record *r, bool *flag)
{
    int32_t number = !r->reading && *flag;
    record_int(r, &number, 0, 1);
    if (r->reading) *flag = number;
}

/* By its bits, which no locale changes. */
void record_real(record *r, double *value)
{
    int64_t bits = 0;
    if (!r->reading) memcpy(&bits, value, sizeof bits);
    record_wide(r, &bits, INT64_MIN, INT64_MAX);
    if (r->reading) memcpy(value, &bits, sizeof bits);
}

static void record_size(record *r, size_t *size)
{
    int64_t wide = r->reading ? 0 : (int64_t)*size;
    record_wide(r, &wide, 0, r->reading && !r->error ? (int64_t)(r->size - r->at) : 0);
    *size = r->error ? 0 : (size_t)wide;
}

void record_text(record *r, const char **text, size_t *size)
{
    record_size(r, size);
    literal(r, ":", 1);
    if (r->reading) *text = r->error ? "" : r->text + r->at;
    literal(r, *text, *size);
    if (r->error) *size = 0;
}

void record_array(record *r, void *array, size_t *count, size_t item_size)
{
    record_size(r, count);
    if (!r->reading || r->error) return;
    void *items = alloc_zeroed(*count, item_size);
    memcpy(array, &items, sizeof items);
    if (items) return;
    r->error = BOUCLE_NO_MEMORY;
    *count = 0;
}

static void record_heading(record *r, const char *kind)
{
    literal(r, "boucle ", 7);
    literal(r, kind, strlen(kind));
    record_int(r, &r->version, 1, INT32_MAX);
    record_expect(r, r->version <= SAVED_VERSION);
}

record record_begin(const char *kind)
{
    record r = {.version = SAVED_VERSION};
    record_heading(&r, kind);
    return r;
}

void record_seal(record *r)
{
    char seal[SEAL_SIZE + 1];
    r->checksum = checksum_of(r->text, r->size);
    snprintf(seal, sizeof seal, SEAL_FORMAT, r->checksum);
    literal(r, seal, SEAL_SIZE);
}

static void fail_by_errno(record *r)
{
    if (r->error) return;
    r->system_error = errno;
    r->error = r->reading ? BOUCLE_READ_FAILED : BOUCLE_WRITE_FAILED;
}

/* Gives how much of it counts, after a read or a write. */
static size_t transferred(record *r, ptrdiff_t count)
{
    if (count < 0 && errno != EINTR) fail_by_errno(r);
    record_expect(r, count != 0);
    return count > 0 ? (size_t)count : 0;
}

static bool join_path(char path[PATH_SIZE], const char *folder, const char *name)
{
    const bool fits = snprintf(path, PATH_SIZE, "%s/%s", folder, name) < PATH_SIZE;
    errno = fits ? ENOENT : ENAMETOOLONG;
    return fits && *folder;
}

void record_store(record *r, const char *folder, const char *name)
{
    if (r->error) return;
    draft d;
    const int file = join_path(d.target, folder, name) ? draft_open(&d, false) : -1;
    if (file < 0) {
        fail_by_errno(r);
        return;
    }
    for (size_t done = 0; !r->error && done < r->size;)
        done += transferred(r, write_some(file, r->text + done, r->size - done));
    if (r->error)
        draft_discard(&d, file);
    else if (draft_commit(&d, file))
        sync_folder(folder); /* if the new name is lost after all, the old file is still true */
    else
        fail_by_errno(r);
}

static void read_whole(record *r, const char *folder, const char *name)
{
    char path[PATH_SIZE];
    inlet file = {.descriptor = -1};
    file_facts facts = {0};
    if (!join_path(path, folder, name) || !inlet_open(&file, path) ||
        !facts_of_descriptor(file.descriptor, &facts))
        fail_by_errno(r);
    record_expect(r, facts.kind == REGULAR_FILE && facts.size > SEAL_SIZE);
    r->size = (size_t)facts.size;
    if (!r->error && !(r->text = alloc_zeroed(r->size + 1, 1))) r->error = BOUCLE_NO_MEMORY;
    for (size_t done = 0; !r->error && done < r->size;)
        done += transferred(r, inlet_read(&file, r->text + done, r->size - done));
    inlet_close(&file);
}

record record_load(const char *kind, const char *folder, const char *name)
{
    record r = {.reading = true};
    read_whole(&r, folder, name);
    if (r.error) return r;
    char seal[SEAL_SIZE + 1];
    r.size -= SEAL_SIZE;
    r.checksum = checksum_of(r.text, r.size);
    snprintf(seal, sizeof seal, SEAL_FORMAT, r.checksum);
    record_expect(&r, !memcmp(seal, r.text + r.size, SEAL_SIZE));
    r.text[r.size] = '\0';
    record_heading(&r, kind);
    return r;
}

boucle_error record_end(record *r)
{
    record_expect(r, !r->reading || r->at == r->size);
    free(r->text);
    r->text = NULL;
    return r->error;
}

fault_text record_fault(const record *r)
{
    fault_text f;
    if (r->reading && r->system_error == ENOENT)
        snprintf(f.text, sizeof f.text, "is missing");
    else if (r->system_error)
        snprintf(f.text, sizeof f.text, "cannot be %s: %s", r->reading ? "read" : "written",
                 system_error_text(r->system_error));
    else if (r->version > SAVED_VERSION)
        snprintf(f.text, sizeof f.text, "has format version %d, which needs a later boucle",
                 r->version);
    else
        snprintf(f.text, sizeof f.text, "%s",
                 r->error == BOUCLE_NO_MEMORY ? "does not fit in memory" : "is damaged");
    return f;
}
