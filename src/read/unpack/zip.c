#include "read/unpack/zip.h"

#include "base/memory.h"
#include "read/unpack/rows.h"

#include <strings.h>
#include <unzip.h>

/* Real sheets pack to a tenth or a fiftieth; deflate can do a thousandth. The allowance is for all
 * members together, as they may share their packed bytes. */
enum { FREE_ALLOWANCE = 32 << 20, MOST_PACKING_RATIO = 200 };
enum { CHUNK_SIZE = 1 << 18, LONGEST_NAME = 1024 };

/* A fuzzer cannot mend checksums, and would never get to the members. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
enum { FUZZING = true };
#else
enum { FUZZING = false };
#endif

typedef struct member {
    char *name;
    unz64_file_pos position;
} member;

struct archive {
    boucle_reader *reader;
    unzFile zip;
    span packed;
    size_t at; /* minizip's place in `packed` */
    member *members, *by_name;
    char *bytes;
    size_t member_count, member_capacity, byte_capacity;
    uint64_t unpacked;
};

static void *open_packed(void *a, const void *name, int mode)
{
    (void)name, (void)mode;
    return a;
}

static uLong read_packed(void *unused, void *stream, void *bytes, uLong size)
{
    (void)unused;
    archive *a = stream;
    if (size > a->packed.size - a->at) size = (uLong)(a->packed.size - a->at);
    memcpy(bytes, a->packed.text + a->at, size);
    a->at += size;
    return size;
}

static ZPOS64_T tell_packed(void *unused, void *stream)
{
    (void)unused;
    return ((const archive *)stream)->at;
}

static long seek_packed(void *unused, void *stream, ZPOS64_T offset, int origin)
{
    (void)unused;
    archive *a = stream;
    if (origin != ZLIB_FILEFUNC_SEEK_SET)
        offset += origin == ZLIB_FILEFUNC_SEEK_END ? a->packed.size : a->at;
    if (offset > a->packed.size) return -1;
    a->at = (size_t)offset;
    return 0;
}

/* minizip takes a short read for a zero byte unless it is told of an error. */
static int is_at_end(void *unused, void *stream)
{
    return tell_packed(unused, stream) == ((const archive *)stream)->packed.size;
}

static boucle_error refuse(const archive *a, int code, const char *cause)
{
    if (code == UNZ_INTERNALERROR || code == Z_MEM_ERROR) return BOUCLE_NO_MEMORY;
    return REFUSE(a->reader, 0, "the zip data is cut off or damaged: %s", cause);
}

static int compare_members(const void *a, const void *b)
{
    return strcasecmp(((const member *)a)->name, ((const member *)b)->name);
}

static boucle_error list_members(archive *a)
{
    int code = unzGoToFirstFile(a->zip);
    for (; code == UNZ_OK; code = unzGoToNextFile(a->zip)) {
        char name[LONGEST_NAME + 1] = "";
        unzGetCurrentFileInfo64(a->zip, NULL, name, LONGEST_NAME, NULL, 0, NULL, 0);
        for (char *c = name; (c = strchr(c, '\\'));) *c = '/'; /* as old .NET writes them */
        if (!RESERVE(a->members, a->member_capacity, a->member_count + 1)) return BOUCLE_NO_MEMORY;
        member *m = &a->members[a->member_count];
        m->name = alloc_array(strlen(name) + 1, 1);
        if (!m->name) return BOUCLE_NO_MEMORY;
        memcpy(m->name, name, strlen(name) + 1);
        unzGetFilePos64(a->zip, &m->position);
        a->member_count++;
        if (spend(a->reader, 100)) return BOUCLE_CANCELLED;
    }
    /* With 65535 members minizip does not count, and ends at what is no member. */
    if (!a->member_count || (code != UNZ_END_OF_LIST_OF_FILE && a->member_count < UINT16_MAX))
        return refuse(a, code, "its list of contents is faulty");
    a->by_name = alloc_array(a->member_count, sizeof(member));
    if (!a->by_name) return BOUCLE_NO_MEMORY;
    memcpy(a->by_name, a->members, a->member_count * sizeof(member));
    qsort(a->by_name, a->member_count, sizeof(member), compare_members);
    return BOUCLE_OK;
}

boucle_error archive_open(boucle_reader *r, archive **opened)
{
    archive *a = *opened = alloc_zeroed(1, sizeof *a);
    if (!a) return BOUCLE_NO_MEMORY;
    a->reader = r;
    const boucle_error error = read_rest(r, &a->packed);
    if (error) return error;
    zlib_filefunc64_def in_memory = {open_packed, read_packed, NULL,      tell_packed,
                                     seek_packed, is_at_end,   is_at_end, a};
    a->zip = unzOpen2_64("", &in_memory);
    return a->zip ? list_members(a) : refuse(a, 0, "its list of contents is missing");
}

void archive_close(archive *a)
{
    if (!a) return;
    if (a->zip) unzClose(a->zip);
    for (size_t i = 0; i < a->member_count; i++) free(a->members[i].name);
    free(a->members);
    free(a->by_name);
    free(a->bytes);
    free(a);
}

const char *archive_name(const archive *a, size_t index)
{
    return index < a->member_count ? a->members[index].name : NULL;
}

static const member *locate(const archive *a, const char *name)
{
    const member key = {.name = (char *)name};
    return bsearch(&key, a->by_name, a->member_count, sizeof key, compare_members);
}

bool archive_has(const archive *a, const char *name)
{
    return locate(a, name);
}

/* minizip gives no more than the stated size. */
static boucle_error unpack(archive *a, uint64_t stated, span *bytes)
{
    size_t size = 0;
    for (int count = 1; count; size += (size_t)count) {
        if (!RESERVE(a->bytes, a->byte_capacity, size + CHUNK_SIZE)) return BOUCLE_NO_MEMORY;
        count = unzReadCurrentFile(a->zip, a->bytes + size, CHUNK_SIZE);
        if (count < 0) return refuse(a, count, "a part cannot be unpacked");
        if (spend(a->reader, count)) return BOUCLE_CANCELLED;
    }
    if (size != stated) return refuse(a, 0, "a part is not of its stated size");
    *bytes = (span){a->bytes, size};
    return BOUCLE_OK;
}

boucle_error archive_load(archive *a, const char *name, span *bytes)
{
    const member *m = locate(a, name);
    unz_file_info64 about;
    if (!m || unzGoToFilePos64(a->zip, &m->position) ||
        unzGetCurrentFileInfo64(a->zip, &about, NULL, 0, NULL, 0, NULL, 0))
        return REFUSE(a->reader, 0, "the file is damaged: its part \"%s\" is missing",
                      SHOWN(span_of(name)));
    if (about.flag & 1)
        return REFUSE(a->reader, 0, "this file has a password; save it without one");
    if (about.compression_method && about.compression_method != Z_DEFLATED)
        return REFUSE(a->reader, 0, "this zip archive is packed by a method other than deflate");
    /* Packed bytes may unpack to nothing, and still take time. */
    const uint64_t cost = about.uncompressed_size > about.compressed_size ? about.uncompressed_size
                                                                          : about.compressed_size;
    if (cost > FREE_ALLOWANCE + (uint64_t)a->packed.size * MOST_PACKING_RATIO - a->unpacked)
        return log_fail(a->reader->log, BOUCLE_TOO_LARGE, 0,
                        "the file unpacks to over %d times its size, as a zip bomb does; if it is "
                        "a real table, save it as CSV",
                        MOST_PACKING_RATIO);
    a->unpacked += cost;
    const int code = unzOpenCurrentFile(a->zip);
    if (code) return refuse(a, code, "a part cannot be found");
    const boucle_error error = unpack(a, about.uncompressed_size, bytes);
    const bool is_sound = unzCloseCurrentFile(a->zip) == UNZ_OK || FUZZING;
    return error || is_sound ? error : refuse(a, 0, "a part's checksum is wrong");
}
