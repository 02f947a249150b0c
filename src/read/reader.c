/* The reader as boucle.h shows it. */
#include "read/reader.h"
#include "network/names.h"

#include "base/memory.h"
#include "read/source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_LINE = 32 << 20, MILLISECONDS_BETWEEN_POLLS = 50 };

boucle_error boucle_reader_new(boucle_read_fn *read, void *user, boucle_reader **reader)
{
    *reader = NULL;
    if (!read) return BOUCLE_BAD_ARGUMENT;
    *reader = alloc_array(1, sizeof **reader);
    if (!*reader) return BOUCLE_NO_MEMORY;
    **reader = (boucle_reader){.settings = DEFAULT_SETTINGS,
                               .run = run_start(NO_LIMITS),
                               .read = read,
                               .user = user,
                               .file = {.descriptor = -1},
                               .longest_line = LONGEST_LINE,
                               .format = FORMAT_OPEN};
    return BOUCLE_OK;
}

static ptrdiff_t read_memory(void *user, void *buffer, size_t size)
{
    boucle_reader *r = user;
    if (size > r->rest_size) size = r->rest_size;
    if (!size) return 0;
    memcpy(buffer, r->rest, size);
    r->rest += size;
    r->rest_size -= size;
    return (ptrdiff_t)size;
}

boucle_error boucle_reader_from_memory(const void *bytes, size_t size, boucle_reader **reader)
{
    const boucle_error error = boucle_reader_new(bytes || !size ? read_memory : NULL, NULL, reader);
    if (error) return error;
    (*reader)->user = *reader;
    (*reader)->rest = bytes;
    (*reader)->rest_size = size;
    return BOUCLE_OK;
}

/* The path may name a pipe, and waiting for that must not keep the caller from cancelling. */
static ptrdiff_t read_file(void *user, void *buffer, size_t size)
{
    boucle_reader *r = user;
    for (; !r->run.over; run_poll(&r->run)) {
        if (!inlet_wait(&r->file, MILLISECONDS_BETWEEN_POLLS)) continue;
        const ptrdiff_t count = inlet_read(&r->file, buffer, size);
        if (count >= 0 || (errno != EINTR && errno != EAGAIN)) return count;
    }
    return -1;
}

boucle_error boucle_reader_from_path(const char *path, boucle_log *log, boucle_reader **reader)
{
    *reader = NULL;
    inlet file;
    if (!inlet_open(&file, path ? path : ""))
        return log_fail(log, BOUCLE_READ_FAILED, 0, "cannot open: %s", system_error_text(errno));
    const boucle_error error = boucle_reader_new(read_file, NULL, reader);
    if (error) {
        inlet_close(&file);
        return log_outcome(log, error);
    }
    (*reader)->user = *reader;
    (*reader)->file = file;
    return BOUCLE_OK;
}

void boucle_reader_free(boucle_reader *reader)
{
    if (!reader) return;
    source_close(reader);
    free(reader->beside.places);
    names_free(reader->beside.place_names);
    settings_free(&reader->settings);
    inlet_close(&reader->file);
    free(reader);
}

boucle_error boucle_reader_set(boucle_reader *reader, const char *option, const char *value,
                               boucle_log *log)
{
    if (reader->opened)
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "reading options must come before reading");
    return log_outcome(log, settings_set(&reader->settings, option, value, log));
}

void boucle_reader_set_cancel(boucle_reader *reader, boucle_cancel_fn *cancel, void *user)
{
    reader->run.budget.limits.cancel = cancel;
    reader->run.budget.limits.cancel_user = user;
}

boucle_error reader_begin(boucle_reader *r, boucle_log *log)
{
    r->log = log;
    if (r->opened) return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "this input was read already");
    r->opened = true;
    return source_open(r);
}

boucle_error reader_outcome(const boucle_reader *r, boucle_log *log, boucle_error error)
{
    if (!error || !log || !r || !r->sheet.text[0]) return log_outcome(log, error);
    const boucle_log cause = *log;
    char row[32] = "";
    if (cause.line) snprintf(row, sizeof row, ", row %lld", (long long)cause.line);
    log_fail(log, error, cause.line, "sheet \"%s\"%s: %s", r->sheet.text, row, cause.message);
    return log_outcome(log, error);
}

const char *boucle_reader_format(const boucle_reader *reader)
{
    return format_name(reader->format);
}

int64_t boucle_reader_case_count(const boucle_reader *reader)
{
    return reader->format == FORMAT_CONTEST ? reader->contest.case_count
                                            : reader->format != FORMAT_OPEN;
}
