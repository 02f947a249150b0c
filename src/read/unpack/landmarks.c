#include "read/unpack/landmarks.h"

#include "base/memory.h"
#include "read/figure.h"
#include "read/unpack/rows.h"

#include <stdio.h>

void landmarks_free(landmarks *l)
{
    free(l->all);
    arena_free(&l->texts);
}

boucle_error landmarks_keep(landmarks *l, span text, span *part)
{
    text = trim(text);
    char *copy = ARENA_ARRAY(&l->texts, char, text.size);
    if (!copy) return BOUCLE_NO_MEMORY;
    *part = (span){memcpy(copy, text.text, text.size), text.size};
    return BOUCLE_OK;
}

boucle_error landmarks_add(landmarks *l, span latitude, span longitude, int64_t line)
{
    if (!RESERVE(l->all, l->capacity, l->count + 1)) return BOUCLE_NO_MEMORY;
    landmark *added = &l->all[l->count++];
    *added = (landmark){.name = {"", 0}, .remark = {"", 0}, .line = line};
    const boucle_error error = landmarks_keep(l, latitude, &added->latitude);
    return error ? error : landmarks_keep(l, longitude, &added->longitude);
}

static boucle_error add_row(const landmark *m, bool named, bool remarked, boucle_reader *r, grid *g)
{
    boucle_error error = named ? add_cell(g, m->name) : BOUCLE_OK;
    if (!error) error = add_cell(g, m->latitude);
    if (!error) error = add_cell(g, m->longitude);
    if (!error && remarked) error = add_cell(g, m->remark);
    if (!error) error = end_cells(g, m->line, r->log);
    return error ? error : spend(r, 20);
}

boucle_error landmarks_to_rows(const landmarks *l, const char *remark, boucle_reader *r, grid *g)
{
    bool named = false, remarked = false, numbered = false;
    for (const landmark *m = l->all; m < l->all + l->count; m++) {
        /* A table reader might pass over such a row as a remark. */
        if (plain_figure(m->latitude).kind != FIGURE_NUMBER ||
            plain_figure(m->longitude).kind != FIGURE_NUMBER)
            return REFUSE(r, m->line,
                          "the latitude \"%s\" and longitude \"%s\" are not two numbers",
                          SHOWN(m->latitude), SHOWN(m->longitude));
        named |= m->name.size > 0;
        numbered |= any_figure(m->name).kind == FIGURE_NUMBER;
        remarked |= m->remark.size && !span_equal(m->remark, m->name);
    }
    remarked &= named && !numbered; /* else the remarks would be taken for the names */
    if (r->format == FORMAT_OPEN) r->format = FORMAT_POINTS;
    const landmark header = {span_of("name"), span_of("latitude"), span_of("longitude"),
                             span_of(remark), 1};
    boucle_error error = add_row(&header, named, remarked, r, g);
    for (size_t i = 0; !error && i < l->count; i++) {
        landmark m = l->all[i];
        char stand_in[32];
        snprintf(stand_in, sizeof stand_in, "point %zu", i + 1);
        if (!m.name.size) m.name = span_of(stand_in);
        error = add_row(&m, named, remarked, r, g);
    }
    return error;
}
