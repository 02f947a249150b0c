/* Each layer takes over the reader's input as its own, and feeds a new one. */
#include "read/source.h"

#include "base/memory.h"
#include "read/encodings.h"
#include "read/number_line.h"

#include <errno.h>
#include <zlib.h>

/* Real networks pack to a fifth or a tenth; deflate can do a thousandth. */
enum { MOST_UNPACKED_UNCHECKED = 48 << 20, MOST_PACKING_RATIO = 200 };

struct gzip_layer {
    input packed;
    z_stream stream;
    bool between_members;
    bool ended;                   /* what is left is no gzip data */
    uint64_t bytes_in, bytes_out; /* zlib's own totals start again with each member */
};

struct wide_layer {
    input wide;
    wide_encoding encoding;
};

static boucle_error poll_cancel(boucle_reader *r)
{
    if (r->run.budget.limits.cancel) run_poll(&r->run);
    return r->run.over ? BOUCLE_CANCELLED : BOUCLE_OK;
}

static boucle_error fill_raw(void *source, char *bytes, size_t size, size_t *count)
{
    boucle_reader *r = source;
    if (poll_cancel(r)) return BOUCLE_CANCELLED;
    errno = 0;
    const ptrdiff_t got = r->read(r->user, bytes, size);
    if (got >= 0 && (size_t)got <= size) {
        *count = (size_t)got;
        return BOUCLE_OK;
    }
    const char *cause = errno ? system_error_text(errno) : "the source failed";
    if (poll_cancel(r)) return BOUCLE_CANCELLED;
    return log_fail(r->log, BOUCLE_READ_FAILED, 0, "cannot read: %s", cause);
}

static boucle_error wait_for(input *in, size_t count)
{
    boucle_error error = BOUCLE_OK;
    while (!error && !in->ended && (!in->buffer || (size_t)(in->end - in->at) < count))
        error = input_more(in);
    return error;
}

static bool starts_with(const input *in, const char *bytes, size_t size)
{
    return (size_t)(in->end - in->at) >= size && memcmp(in->at, bytes, size) == 0;
}

/* Gzip files may be joined end to end, and padded with zeros. Says whether a member follows.
 * Anything else ends the data with a note, as gzip itself only warns of it. */
static boucle_error next_member(boucle_reader *r, bool *found)
{
    struct gzip_layer *z = r->gzip;
    input *in = &z->packed;
    *found = false;
    if (z->ended) return BOUCLE_OK;
    boucle_error error;
    while (!(error = wait_for(in, 1)) && in->at < in->end && !*in->at) in->at++;
    if (!error) error = wait_for(in, 2);
    if (error || in->at == in->end) return error;
    *found = starts_with(in, "\x1f\x8b", in->end - in->at > 1 ? 2 : 1);
    z->between_members = z->ended = !*found;
    if (z->ended) return log_note(r->log, "what follows the end of the gzip data was ignored");
    inflateReset(&z->stream);
    return BOUCLE_OK;
}

static boucle_error inflate_some(boucle_reader *r, char *bytes, size_t size, size_t *count)
{
    struct gzip_layer *z = r->gzip;
    input *in = &z->packed;
    z->stream.next_in = (Bytef *)in->at;
    z->stream.avail_in = (uInt)(in->end - in->at);
    z->stream.next_out = (Bytef *)bytes;
    z->stream.avail_out = (uInt)size;
    const int status = inflate(&z->stream, Z_NO_FLUSH);
    z->bytes_in += (uint64_t)((char *)z->stream.next_in - in->at);
    in->at = (char *)z->stream.next_in;
    *count = size - z->stream.avail_out;
    z->bytes_out += *count;
    z->between_members = status == Z_STREAM_END;
    if (status == Z_MEM_ERROR) return BOUCLE_NO_MEMORY;
    if (status == Z_BUF_ERROR) /* no progress, for want of input */
        return in->ended ? REFUSE(r, 0, "the gzip data is cut off") : input_more(in);
    if (status != Z_OK && status != Z_STREAM_END)
        return REFUSE(r, 0, "the gzip data is damaged: %s", z->stream.msg ? z->stream.msg : "?");
    if (z->bytes_out > MOST_UNPACKED_UNCHECKED && z->bytes_out / MOST_PACKING_RATIO > z->bytes_in)
        return log_fail(r->log, BOUCLE_TOO_LARGE, 0,
                        "the gzip data unpacks to over %d times its size, as a gzip bomb does; if "
                        "it is a real network, unpack it first",
                        MOST_PACKING_RATIO);
    return BOUCLE_OK;
}

static boucle_error fill_unpacked(void *source, char *bytes, size_t size, size_t *count)
{
    boucle_reader *r = source;
    boucle_error error = poll_cancel(r);
    bool more = true;
    for (*count = 0; !error && more && !*count;) {
        if (r->gzip->between_members) error = next_member(r, &more);
        if (!error && more) error = inflate_some(r, bytes, size, count);
    }
    return error;
}

static boucle_error start_gzip(boucle_reader *r)
{
    struct gzip_layer *z = alloc_zeroed(1, sizeof *z);
    if (!z || inflateInit2(&z->stream, 16 + MAX_WBITS) != Z_OK) {
        free(z);
        return BOUCLE_NO_MEMORY;
    }
    z->packed = r->in;
    r->gzip = z;
    r->in = (input){.fill = fill_unpacked, .source = r, .line = 1};
    return wait_for(&r->in, 2);
}

static boucle_error fill_narrowed(void *source, char *bytes, size_t size, size_t *count)
{
    boucle_reader *r = source;
    input *in = &r->wide->wide;
    for (;;) {
        span unread = {in->at, (size_t)(in->end - in->at)};
        bool broken;
        *count = decode_wide(r->wide->encoding, &unread, bytes, size, &broken);
        in->at = in->end - unread.size;
        if (*count || (in->ended && !unread.size)) return BOUCLE_OK;
        if (broken || in->ended)
            return REFUSE(r, 0, "the text is %s UTF-16, or no text at all",
                          broken ? "damaged" : "cut-off");
        const boucle_error error = input_more(in);
        if (error) return error;
    }
}

/* Without a byte-order mark, the zero beside the first letter tells. */
static wide_encoding encoding_of(const input *in)
{
    if (in->end - in->at < 2) return (wide_encoding){0};
    if (starts_with(in, "\xff\xfe\0\0", 4)) return (wide_encoding){4, false};
    if (starts_with(in, "\0\0\xfe\xff", 4)) return (wide_encoding){4, true};
    if (starts_with(in, "\xff\xfe", 2) || (in->at[0] && !in->at[1]))
        return (wide_encoding){2, false};
    if (starts_with(in, "\xfe\xff", 2) || (!in->at[0] && in->at[1]))
        return (wide_encoding){2, true};
    return (wide_encoding){0};
}

static boucle_error start_wide(boucle_reader *r)
{
    struct wide_layer *w = alloc_array(1, sizeof *w);
    if (!w) return BOUCLE_NO_MEMORY;
    w->encoding = encoding_of(&r->in);
    w->wide = r->in;
    r->wide = w;
    r->in = (input){.fill = fill_narrowed, .source = r, .line = 1};
    return input_more(&r->in);
}

boucle_error decode_legacy(boucle_reader *r, span *text)
{
    if (!RESERVE(r->legacy, r->legacy_capacity, 3 * text->size + 1)) return BOUCLE_NO_MEMORY;
    *text = (span){r->legacy, decode_windows_1252(*text, r->legacy)};
    return BOUCLE_OK;
}

static boucle_error refuse_other_files(boucle_reader *r)
{
    static const struct {
        const char *start, *message;
    } others[] = {
        {"\xd0\xcf\x11\xe0", "this is an old Excel workbook (.xls), or one with a password; save "
                             "it as .xlsx without one, or save the sheet as CSV"},
        {"%PDF-", "this is a PDF file; save the table as CSV"},
        {"PAR1\x15", "this is a Parquet file; save the table as CSV"},
        {"\x93NUMPY", "this is a NumPy file; save the array as text, with numpy.savetxt"},
        {"BZh91AY", "this file is packed with bzip2; unpack it first, or use gzip"},
        {"\xfd\x37zXZ", "this file is packed with xz; unpack it first, or use gzip"},
        {"\x28\xb5\x2f\xfd", "this file is packed with zstd; unpack it first, or use gzip"},
        {"\x1f\x8b", "this file is packed with gzip twice; unpack it first"},
    };
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        const size_t size = strlen(others[i].start);
        if (!starts_with(&r->in, others[i].start, 2)) continue;
        const boucle_error error = wait_for(&r->in, size);
        if (error) return error;
        if (starts_with(&r->in, others[i].start, size))
            return REFUSE(r, 0, "%s", others[i].message);
    }
    return BOUCLE_OK;
}

boucle_error source_open(boucle_reader *r)
{
    r->in = (input){.fill = fill_raw, .source = r, .line = 1};
    boucle_error error = wait_for(&r->in, 2);
    if (!error && starts_with(&r->in, "\x1f\x8b", 2)) error = start_gzip(r);
    if (!error && (starts_with(&r->in, "\xff\xfe", 2) || starts_with(&r->in, "\0\0", 2)))
        error = wait_for(&r->in, 4);
    if (!error && encoding_of(&r->in).unit_size) error = start_wide(r);
    if (!error) error = refuse_other_files(r);
    return error ? error : skip_byte_order_mark(&r->in);
}

boucle_error source_verify(boucle_reader *r)
{
    boucle_error error = BOUCLE_OK;
    while (!error && r->gzip && !r->in.ended) {
        r->in.at = r->in.end;
        error = input_more(&r->in);
    }
    return error;
}

void source_close(boucle_reader *r)
{
    input_free(&r->in);
    if (r->gzip) {
        inflateEnd(&r->gzip->stream);
        input_free(&r->gzip->packed);
    }
    if (r->wide) input_free(&r->wide->wide);
    free(r->legacy);
    free(r->gzip);
    free(r->wide);
}
