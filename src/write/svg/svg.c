/* Draws a picture. Styles are attributes, so that several pictures can share one web page. */
#include "write/svg/picture.h"
#include "write/timetable.h"

#define PAPER "#fffefa"
#define INK "#1c2430"
#define FAINT "#7d8694"
#define BLUE "#1d56b3"
#define YELLOW "#ffd21f"
#define RED "#d1242f"

enum { BORDER = 28, NARROWEST = 500, LINE_HEIGHT = 21, CAPTION_WIDTH = 8 /* of a character */ };
enum { MOST_ARROWED_ARCS = 400, MOST_DOTS = 20000 };

/* ---- The caption: the status line, folded to the picture's width ----------------------------- */

typedef struct caption {
    char text[2048];
    size_t size;
} caption;

static bool add_to_caption(void *user, const void *bytes, size_t size)
{
    caption *c = user;
    const size_t room = sizeof c->text - 1 - c->size, part = size < room ? size : room;
    memcpy(c->text + c->size, bytes, part);
    c->size += part;
    return true;
}

/* Ends each line with a zero byte, and returns how many there are. */
static int fold_caption(caption *c, const report *r, int columns)
{
    output line;
    output_start(&line, add_to_caption, c);
    write_status(&line, r);
    output_finish(&line);
    c->text[c->size - 1] = '\0';
    int line_count = 1;
    for (char *start = c->text, *space = NULL, *at = start; *at; at++) {
        if (*at == ' ') space = at;
        if (at - start < columns || !space) continue;
        *space = '\0';
        at = space;
        start = space + 1;
        space = NULL;
        line_count++;
    }
    return line_count;
}

static void draw_caption(output *out, const picture *p, const caption *c, point at)
{
    const char *title = p->report->net->title;
    if (title) {
        put_reals(out, "<text x=\"#\" y=\"#\" font-size=\"17\" font-weight=\"bold\">", at.x, at.y);
        put_xml(out, title);
        put(out, "</text>\n");
        at.y += LINE_HEIGHT;
    }
    for (const char *line = c->text; line < c->text + c->size; line += strlen(line) + 1) {
        put_reals(out, "<text x=\"#\" y=\"#\" font-size=\"15\">", at.x, at.y);
        put_xml(out, line);
        put(out, "</text>\n");
        at.y += LINE_HEIGHT;
    }
}

/* ---- Arcs and the tour ----------------------------------------------------------------------- */

static void start_path(output *out, const char *class, const char *paint, const char *colour)
{
    put(out, "<path class=\"");
    put(out, class);
    put(out, "\" ");
    put(out, paint);
    put(out, "=\"");
    put(out, colour);
    put(out, "\" ");
}

/* A little past the middle, so that the heads of an arc and its reverse stay apart. */
static void put_arrowhead(output *out, point from, point to, double size)
{
    const double length = distance(from, to);
    if (length <= 0) return;
    const point middle = between(from, to, length > 8 * size ? 0.57 : 0.5);
    const double x = size * (to.x - from.x) / length, y = size * (to.y - from.y) / length;
    put_reals(out, "M# #L# #L# #L# #z", middle.x + x, middle.y + y, middle.x - x - 0.8 * y,
              middle.y - y + 0.8 * x, middle.x - 0.6 * x, middle.y - 0.6 * y,
              middle.x - x + 0.8 * y, middle.y - y - 0.8 * x);
}

static bool touches_fault(const picture *p, city_pair a)
{
    return p->role[a.from] == AT_FAULT || p->role[a.to] == AT_FAULT;
}

/* How far the middle of an arc is moved. On a ring, one that passes a city or two would hide under
 * the tour, and so bends inwards. */
static point bend(const picture *p, point from, point to)
{
    if (p->is_map) return (point){0, 0};
    const point middle = between(from, to, 0.5);
    const double inner = distance(RING_CENTRE, middle), radius = distance(RING_CENTRE, from);
    const bool neighbours = distance(from, to) < 2.01 * radius * sin(M_PI / p->shown_count);
    const double depth = fmin(24, distance(from, to) / 4) - (radius - inner);
    if (neighbours || depth <= 0) return (point){0, 0};
    const point moved = between(middle, RING_CENTRE, depth / inner);
    return (point){moved.x - middle.x, moved.y - middle.y};
}

static void put_arc(output *out, const picture *p, segment piece, bool head_alone)
{
    const point from = piece.from, to = piece.to;
    const point by = bend(p, from, to), middle = between(from, to, 0.5);
    if (head_alone)
        put_arrowhead(out, (point){from.x + by.x, from.y + by.y}, (point){to.x + by.x, to.y + by.y},
                      4);
    else if (by.x == 0 && by.y == 0)
        put_reals(out, "M# #L# #", from.x, from.y, to.x, to.y);
    else
        put_reals(out, "M# #Q# # # #", from.x, from.y, middle.x + 2 * by.x, middle.y + 2 * by.y,
                  to.x, to.y);
}

static void finish_arc_path(output *out, const picture *p, bool at_fault, bool heads_alone)
{
    put(out, "d=\"");
    for (const city_pair *a = p->arcs; a < p->arcs + p->arc_count; a++) {
        if (touches_fault(p, *a) != at_fault) continue;
        segment pieces[2];
        const int count = line_between(p, *a, pieces);
        for (int i = 0; i < count; i++) put_arc(out, p, pieces[i], heads_alone);
    }
    put(out, "\"/>\n");
}

static void draw_arcs(output *out, const picture *p, bool at_fault)
{
    const char *colour = at_fault ? RED : FAINT;
    const bool many = p->arc_count > MOST_ARROWED_ARCS;
    put_reals(out, "<g opacity=\"#\">\n", at_fault ? 0.7 : many && !p->is_map ? 0.3 : 0.5);
    start_path(out, "arcs", "fill=\"none\" stroke", colour);
    put_reals(out, "stroke-width=\"#\" ", many && !at_fault ? 0.5 : 1.1);
    finish_arc_path(out, p, at_fault, false);
    if (!p->undirected && !many) {
        start_path(out, "arrows", "fill", colour);
        finish_arc_path(out, p, at_fault, true);
    }
    put(out, "</g>\n");
}

static void draw_tour(output *out, const picture *p)
{
    const double width = fmax(0.64 * p->dot, p->is_map ? 0.6 : 2.5), arrow = 3 + 1.2 * width;
    point last = p->at[p->path[0]];
    start_path(out, "tour", "fill=\"none\" stroke", BLUE);
    put_reals(out, "stroke-width=\"#\" stroke-linejoin=\"round\" d=\"M# #", width, last.x, last.y);
    for (size_t i = 0; i < p->step_count; i++) {
        const point to = p->at[path_step(p, i).to];
        segment pieces[2];
        if (line_between(p, path_step(p, i), pieces) == 2)
            put_reals(out, "L# #M# #", pieces[0].to.x, pieces[0].to.y, pieces[1].from.x,
                      pieces[1].from.y);
        else if (distance(last, to) < 0.5 && i + 1 < p->step_count)
            continue;
        put_reals(out, "L# #", to.x, to.y);
        last = to;
    }
    put(out, "\"/>\n");

    /* Every stage with room for it has a head; among short stages, one now and then does. */
    start_path(out, "arrows", "fill", BLUE);
    put(out, "d=\"");
    double since_arrow = 0;
    for (size_t i = 0; i < p->step_count; i++) {
        segment pieces[2];
        if (line_between(p, path_step(p, i), pieces) == 2 &&
            distance(pieces[1].from, pieces[1].to) > distance(pieces[0].from, pieces[0].to))
            pieces[0] = pieces[1];
        const point from = pieces[0].from, to = pieces[0].to;
        const double length = distance(from, to);
        since_arrow += length;
        const bool roomy = length > 2 * (arrow + p->dot) + 2 && since_arrow > 150 - 30 * p->dot;
        if (!roomy && since_arrow < 200) continue;
        put_arrowhead(out, from, to, arrow);
        since_arrow = 0;
    }
    put(out, "\"/>\n");
}

/* ---- Cities and their names ------------------------------------------------------------------ */

static void put_visit(output *out, const boucle_result *result, int32_t city)
{
    const size_t place = timetable_place(result, city);
    for (int column = 0; place && place < result->time_count && column < TIMETABLE_COLUMNS;
         column++) {
        put(out, column ? ", " : ": ");
        put(out, timetable_headers[column]);
        put_char(out, ' ');
        put(out, time_text(result, timetable_entry(result, place - 1, column), TO_THE_MINUTE).text);
    }
}

static void draw_cities(output *out, const picture *p, role wanted)
{
    static const char styles[][64] = {
        [BYSTANDER] = "class=\"others\" fill=\"" FAINT "\"",
        [VISITED] = "class=\"cities\" fill=\"" PAPER "\" stroke=\"" BLUE "\"",
        [FINISH] = "class=\"end\" fill=\"" INK "\" stroke=\"" PAPER "\"",
        [START] = "class=\"start\" fill=\"" YELLOW "\" stroke=\"" INK "\"",
        [AT_FAULT] = "class=\"at-fault\" fill=\"" RED "\" stroke=\"" PAPER "\"",
    };
    int32_t count = 0;
    for (int32_t i = 0; i < p->shown_count && count < MOST_DOTS; i++) {
        const int32_t city = p->shown[i];
        const double radius = dot_radius(p, city);
        if (p->role[city] != wanted || radius < 0.7) continue;
        if (wanted == BYSTANDER && p->shown_count > MOST_DOTS) return;
        if (!count++) {
            put(out, "<g ");
            put(out, styles[wanted]);
            put_reals(out, " stroke-width=\"#\">\n", fmin(2, 0.5 * radius));
        }
        char buffer[INTEGER_SIZE];
        put_reals(out, "<circle cx=\"#\" cy=\"#\" r=\"#\"><title>", p->at[city].x, p->at[city].y,
                  p->shown_count > 1000 && wanted == BYSTANDER ? 0.8 : radius);
        put_xml(out, city_text(p->report->net, city, buffer));
        put_visit(out, p->report->result, city);
        put(out, "</title></circle>\n");
    }
    if (count) put(out, "</g>\n");
}

static void draw_label(output *out, const picture *p, const label *l)
{
    const role city_role = p->role[l->city];
    /* Where few are named, a dot says which city is meant. */
    if (city_role < FINISH && p->dot < 5 && p->label_count < p->shown_count / 3)
        put_reals(out, "<circle cx=\"#\" cy=\"#\" r=\"2.6\" stroke=\"none\"/>\n", p->at[l->city].x,
                  p->at[l->city].y);
    put_reals(out, "<text x=\"#\" y=\"#\"", l->at.x, l->at.y + 0.35 * FONT_SIZE);
    if (l->side <= 0) put(out, l->side ? " text-anchor=\"end\"" : " text-anchor=\"middle\"");
    if (l->angle != 0) put_reals(out, " transform=\"rotate(# # #)\"", l->angle, l->at.x, l->at.y);
    if (city_role >= FINISH) put(out, " font-weight=\"bold\"");
    if (city_role == AT_FAULT) put(out, " fill=\"" RED "\"");
    if (city_role == BYSTANDER && p->path_count) put(out, " fill=\"" FAINT "\"");
    put_char(out, '>');
    char buffer[LABEL_SIZE];
    put_xml(out, label_text(p, l->city, buffer));
    put(out, "</text>\n");
}

static void draw(output *out, const picture *p)
{
    const box b = p->bounds;
    const double width = ceil(fmax(NARROWEST, b.right - b.left)) + 2 * BORDER;
    caption c = {0};
    const int line_count = fold_caption(&c, p->report, (int)(width - 2 * BORDER) / CAPTION_WIDTH) +
                           (p->report->net->title != NULL);
    const double left = round((b.left + b.right - width) / 2);
    const double top = round(b.top) - line_count * LINE_HEIGHT - 2 * BORDER + 10;
    const double height = ceil(b.bottom) + BORDER - top;

    put_reals(out,
              "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"#\" height=\"#\" "
              "viewBox=\"# # # #\" font-size=\"#\"",
              width, height, left, top, width, height, (double)FONT_SIZE);
    put(out, " font-family=\"Helvetica, Arial, sans-serif\" fill=\"" INK "\">\n");
    put_reals(out, "<rect x=\"#\" y=\"#\" width=\"#\" height=\"#\"", left, top, width, height);
    put(out, " rx=\"8\" fill=\"" PAPER "\"/>\n");
    draw_caption(out, p, &c, (point){left + BORDER, top + BORDER + 8});
    if (p->arc_count) draw_arcs(out, p, false);
    if (p->arc_count && p->report->result->reason_city_count) draw_arcs(out, p, true);
    if (p->step_count) draw_tour(out, p);
    for (int wanted = BYSTANDER; wanted <= AT_FAULT; wanted++) draw_cities(out, p, (role)wanted);
    put(out, "<g class=\"names\" stroke=\"" PAPER "\" stroke-width=\"3.5\" "
             "stroke-linejoin=\"round\" paint-order=\"stroke\">\n");
    for (int32_t i = 0; i < p->label_count; i++) draw_label(out, p, &p->labels[i]);
    put(out, "</g>\n</svg>\n");
}

boucle_error write_svg(output *out, const report *r)
{
    picture p = {.report = r};
    boucle_error error = lay_out(&p);
    if (!error) error = place_labels(&p);
    if (!error) draw(out, &p);
    arena_free(&p.memory);
    return error;
}
