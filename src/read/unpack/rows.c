#include "read/unpack/rows.h"

enum { MOST_BYTES = INT32_MAX };

boucle_error read_rest(boucle_reader *r, span *bytes)
{
    while (!r->in.ended) {
        if (r->in.end - r->in.at > MOST_BYTES)
            return log_fail(r->log, BOUCLE_TOO_LARGE, 0, "such a file may hold at most 2 GiB");
        boucle_error error = input_more(&r->in);
        if (!error) error = spend(r, 1000);
        if (error) return error;
    }
    *bytes = (span){r->in.at, (size_t)(r->in.end - r->in.at)};
    r->in.at = r->in.end;
    return BOUCLE_OK;
}

boucle_error add_cell(grid *g, span text)
{
    return grid_add_cell(g, text);
}

boucle_error end_cells(grid *g, int64_t line, boucle_log *log)
{
    g->rows[g->row_count].line = (uint32_t)line;
    return grid_end_row(g, log);
}
