#include "read/input.h"

#include "base/memory.h"

#include <string.h>

enum { CHUNK_SIZE = 65536 };

boucle_error input_more(input *in)
{
    if (in->ended) return BOUCLE_OK;
    const size_t unread = in->buffer ? (size_t)(in->end - in->at) : 0;
    if (in->at != in->buffer) memmove(in->buffer, in->at, unread);
    size_t count = 0;
    boucle_error error = BOUCLE_NO_MEMORY;
    if (RESERVE(in->buffer, in->capacity, unread + CHUNK_SIZE + INPUT_PADDING))
        error = in->fill(in->source, in->buffer + unread, CHUNK_SIZE, &count);
    if (!in->buffer) return error;
    in->at = in->buffer;
    in->end = in->buffer + unread + (error ? 0 : count);
    memset(in->end, 0, INPUT_PADDING);
    in->ended = !error && !count;
    return error;
}

void input_free(input *in)
{
    free(in->buffer);
}
