#include "write/svg/legend.h"

#include "write/svg/words.h"
#include "write/units.h"

enum { MOST_LISTED = 1000, MOST_COLUMNS = 4 };
enum { LIST_GAP = 14, GUTTER = 12, LONGEST_BAR = 150 }; /* pixels */

/* Where most stops need the list it has them all, and reads as the itinerary. */
static boucle_error choose_listed(picture *p, legend *l)
{
    const boucle_result *result = p->report->result;
    l->too_long = result->tour_count > MOST_LISTED;
    if (l->too_long) return BOUCLE_OK;
    bool *named = ARENA_ZEROED(&p->memory, bool, result->tour_count + 1);
    l->cities = ARENA_ARRAY(&p->memory, int32_t, result->tour_count);
    if (p->memory.failed) return BOUCLE_NO_MEMORY;
    size_t named_count = 0;
    for (const picture *part = p; part; part = part->detail)
        for (const label *a = part->labels; a < part->labels + part->label_count; a++) {
            if (!p->stop[a->city] || !a->named || city_words(p, a->city, SHORT_NAME).shortened)
                continue;
            named_count += !named[p->stop[a->city]];
            named[p->stop[a->city]] = true;
        }
    for (size_t i = 0; i < result->tour_count; i++)
        if (!named[p->stop[result->tour[i]]] || 2 * named_count < result->tour_count)
            l->cities[l->count++] = result->tour[i];
    return BOUCLE_OK;
}

/* As many columns as leave few names folded. */
static void choose_columns(const picture *p, legend *l)
{
    l->indent = BOLD * text_width(city_words(p, l->cities[l->count - 1], NUMBER_ALONE).number) + 6;
    for (l->columns = MOST_COLUMNS;; l->columns--) {
        l->text_width = (l->width + GUTTER) / l->columns - GUTTER - l->indent;
        int lines = 0;
        for (int32_t i = 0; i < l->count; i++)
            lines += count_lines(city_words(p, l->cities[i], LONG_NAME).text, l->text_width);
        l->rows = (lines + l->columns - 1) / l->columns;
        if (l->columns == 1 || lines <= l->count + l->count / 8) return;
    }
}

/* Draws the list, or with no `out` only measures it. Returns the lines of its longest column. */
static int set_list(output *out, const picture *p, const legend *l, point corner)
{
    int longest = 0;
    for (int32_t i = 0, row = 0; i < l->count; i++) {
        if (row >= l->rows) {
            row = 0;
            corner.x += (l->width + GUTTER) / l->columns;
        }
        const words w = city_words(p, l->cities[i], LONG_NAME);
        if (out) {
            put_reals(out, "<g><text x=\"#\" y=\"#\" text-anchor=\"end\"", corner.x + l->indent - 6,
                      corner.y + (row + 1) * LINE_HEIGHT);
            put(out, " " NUMBER_STYLE ">");
            put(out, w.number);
            put(out, "</text>");
        }
        for (const char *line = w.text; *line; line = next_line(line, l->text_width)) {
            if (++row > longest) longest = row;
            if (!out) continue;
            put_reals(out, "<text x=\"#\" y=\"#\">", corner.x + l->indent,
                      corner.y + row * LINE_HEIGHT);
            put_line(out, line, l->text_width);
            put(out, "</text>");
        }
        if (out) put(out, "</g>\n");
    }
    return longest;
}

boucle_error plan_legend(picture *p, double width, legend *l)
{
    *l = (legend){.width = width, .height = p->metres_a_pixel > 0 ? SCALE_HEIGHT : 0};
    if (p->detail) l->height += DETAIL_HEADING + p->detail->height;
    if (!p->bare && choose_listed(p, l)) return BOUCLE_NO_MEMORY;
    if (l->count) choose_columns(p, l);
    const int lines = l->too_long ? 1 : set_list(NULL, p, l, (point){0, 0});
    if (lines) l->height += 2 * LIST_GAP + lines * LINE_HEIGHT - 8;
    return BOUCLE_OK;
}

static void draw_scale(output *out, const picture *p, point at)
{
    const double most = LONGEST_BAR * p->metres_a_pixel, mile = 1609.344;
    const bool miles = shown_millimetres(p->report->net) == 1609344 && most >= mile / 10;
    const double unit = miles ? mile : most >= 1000 ? 1000 : 1, length = round_down(most / unit);
    const double pixels = length * unit / p->metres_a_pixel;
    put_reals(out, "<g class=\"scale\"><path d=\"M# #v5h#v-5\"", at.x, at.y - 8, pixels);
    put(out, " fill=\"none\" stroke=\"" INK "\" stroke-width=\"1.5\"/>");
    put_reals(out, "<text x=\"#\" y=\"#\">", at.x + pixels + 8, at.y);
    put_real(out, length, 9);
    put(out, miles ? " mi" : unit > 1 ? " km" : " m");
    if (p->stretched) {
        put(out, " at ");
        put_real(out, fabs(p->true_latitude), 0);
        put(out, p->true_latitude < 0 ? "\u00b0 S" : "\u00b0 N");
    }
    put(out, "</text></g>\n");
}

void draw_legend(output *out, const picture *p, const legend *l, point corner)
{
    if (p->metres_a_pixel > 0) {
        corner.y += SCALE_HEIGHT;
        draw_scale(out, p, corner);
    }
    if (p->detail) corner.y += DETAIL_HEADING + p->detail->height;
    if (!l->count && !l->too_long) return;
    put_reals(out, "<path d=\"M# #h#\"", corner.x, corner.y + LIST_GAP, l->width);
    put(out, " stroke=\"" FAINT "\" stroke-width=\"0.5\"/>\n<g class=\"list\">\n");
    corner.y += 2 * LIST_GAP - 8;
    set_list(out, p, l, corner);
    if (l->too_long) {
        put_reals(out, "<text x=\"#\" y=\"#\">", corner.x, corner.y + LINE_HEIGHT);
        put(out, "Too many stops to list here: the text and CSV forms have them all.</text>\n");
    }
    put(out, "</g>\n");
}
