#include "read/unpack/zip.h"

#include "base/memory.h"
#include "read/unpack/rows.h"

#include <zip.h>

/* Real sheets pack to a tenth or a fiftieth; deflate can do a thousandth. The allowance is for all
 * members together, as they may share their packed bytes. */
enum { FREE_ALLOWANCE = 32 << 20, MOST_PACKING_RATIO = 200, CHUNK_SIZE = 1 << 18 };

struct archive {
    boucle_reader *reader;
    zip_t *zip;
    span packed;
    char *member;
    size_t member_capacity;
    uint64_t unpacked;
};

static boucle_error refuse(const archive *a, zip_error_t *cause)
{
    const int code = zip_error_code_zip(cause);
    if (code == ZIP_ER_MEMORY) return BOUCLE_NO_MEMORY;
    if (code == ZIP_ER_NOPASSWD)
        return REFUSE(a->reader, 0, "this file has a password; save it without one");
    return REFUSE(a->reader, 0, "the zip data is cut off or damaged: %s",
                  code == ZIP_ER_NOZIP ? "its list of contents is missing"
                                       : SHOWN(span_of(zip_error_strerror(cause))));
}

boucle_error archive_open(boucle_reader *r, archive **opened)
{
    archive *a = *opened = alloc_zeroed(1, sizeof *a);
    if (!a) return BOUCLE_NO_MEMORY;
    a->reader = r;
    boucle_error error = read_rest(r, &a->packed);
    if (error) return error;
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *source = zip_source_buffer_create(a->packed.text, a->packed.size, 0, &cause);
    if (source) a->zip = zip_open_from_source(source, ZIP_RDONLY, &cause);
    if (!a->zip) {
        zip_source_free(source);
        error = refuse(a, &cause);
    }
    zip_error_fini(&cause);
    return error;
}

void archive_close(archive *a)
{
    if (!a) return;
    if (a->zip) zip_discard(a->zip);
    free(a->member);
    free(a);
}

const char *archive_name(const archive *a, size_t index)
{
    return zip_get_name(a->zip, index, 0);
}

static zip_int64_t locate(const archive *a, const char *name)
{
    const zip_int64_t index = zip_name_locate(a->zip, name, 0);
    return index >= 0 ? index : zip_name_locate(a->zip, name, ZIP_FL_NOCASE);
}

bool archive_has(const archive *a, const char *name)
{
    return locate(a, name) >= 0;
}

/* Reads to the very end, where libzip compares the checksum, but never far past the stated size. */
static boucle_error unpack(archive *a, zip_file_t *file, uint64_t stated, span *bytes)
{
    size_t size = 0;
    for (zip_int64_t count = 1; count && size <= stated; size += (size_t)count) {
        if (!RESERVE(a->member, a->member_capacity, size + CHUNK_SIZE)) return BOUCLE_NO_MEMORY;
        count = zip_fread(file, a->member + size, CHUNK_SIZE);
        if (count < 0) return refuse(a, zip_file_get_error(file));
        if (spend(a->reader, count)) return BOUCLE_CANCELLED;
    }
    if (size != stated)
        return REFUSE(a->reader, 0, "the zip data is damaged: a part is not of its stated size");
    *bytes = (span){a->member, size};
    return BOUCLE_OK;
}

boucle_error archive_load(archive *a, const char *name, span *bytes)
{
    const zip_int64_t index = locate(a, name);
    zip_stat_t member;
    if (index < 0 || zip_stat_index(a->zip, (zip_uint64_t)index, 0, &member))
        return REFUSE(a->reader, 0, "the file is damaged: its part \"%s\" is missing",
                      SHOWN(span_of(name)));
    if (member.size > FREE_ALLOWANCE + (uint64_t)a->packed.size * MOST_PACKING_RATIO - a->unpacked)
        return log_fail(a->reader->log, BOUCLE_TOO_LARGE, 0,
                        "the file unpacks to over %d times its size, as a zip bomb does; if it is "
                        "a real table, save it as CSV",
                        MOST_PACKING_RATIO);
    a->unpacked += member.size;
    zip_file_t *file = zip_fopen_index(a->zip, (zip_uint64_t)index, 0);
    if (!file) return refuse(a, zip_get_error(a->zip));
    const boucle_error error = unpack(a, file, member.size, bytes);
    zip_fclose(file);
    return error;
}
