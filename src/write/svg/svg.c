/* Draws a picture. Styles are attributes, so that several pictures can share one web page. */
#include "write/svg/legend.h"
#include "write/svg/words.h"
#include "write/timetable.h"

enum { BORDER = 20 };
enum { MOST_ARROWED_ARCS = 400, MOST_DOTS = 20000 };

/* ---- The caption, folded to the picture's width ---------------------------------------------- */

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

static void take_caption(caption *c, const report *r)
{
    output line;
    output_start(&line, add_to_caption, c);
    put_caption(&line, r);
    output_finish(&line);
}

/* Moves `at` down past the lines. */
static void draw_lines(output *out, const char *text, const char *style, double width, point *at)
{
    for (; *text; text = next_line(text, width)) {
        put_reals(out, "<text x=\"#\" y=\"#\"", at->x, at->y);
        put(out, style);
        put_char(out, '>');
        put_line(out, text, width);
        put(out, "</text>\n");
        at->y += LINE_HEIGHT;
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

static void put_visit(output *out, const picture *p, int32_t city)
{
    const boucle_result *result = p->report->result;
    const size_t place = p->stop[city] ? (size_t)p->stop[city] - 1 : 0;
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
        put_visit(out, p, city);
        put(out, "</title></circle>\n");
    }
    if (count) put(out, "</g>\n");
}

static void draw_leaders(output *out, const picture *p)
{
    start_path(out, "leaders", "fill=\"none\" stroke", INK);
    put(out, "stroke-width=\"0.8\" d=\"");
    for (const label *l = p->labels; l < p->labels + p->label_count; l++) {
        if (!l->led) continue;
        const segment s = l->leader;
        const point to = between(s.to, s.from, 1.5 / distance(s.from, s.to));
        put_reals(out, "M# #L# #", s.from.x, s.from.y, to.x, to.y);
    }
    put(out, "\"/>\n");
}

static void draw_label(output *out, const picture *p, const label *l)
{
    const role city_role = p->role[l->city];
    if (l->sampled && city_role < FINISH)
        put_reals(out, "<circle cx=\"#\" cy=\"#\" r=\"2.8\" stroke=\"none\"/>\n", p->at[l->city].x,
                  p->at[l->city].y);
    put_reals(out, "<text x=\"#\" y=\"#\"", l->at.x, l->at.y + 0.35 * FONT_SIZE);
    if (l->side <= 0) put(out, l->side ? " text-anchor=\"end\"" : " text-anchor=\"middle\"");
    if (l->angle != 0) put_reals(out, " transform=\"rotate(# # #)\"", l->angle, l->at.x, l->at.y);
    if (city_role >= FINISH) put(out, " font-weight=\"bold\"");
    if (city_role == AT_FAULT) put(out, " fill=\"" RED "\"");
    if (city_role == BYSTANDER && p->path_count) put(out, " fill=\"" FAINT "\"");
    put_char(out, '>');
    const words w = city_words(p, l->city, l->named ? SHORT_NAME : NUMBER_ALONE);
    if (*w.number) {
        put(out, "<tspan " NUMBER_STYLE ">");
        put(out, w.number);
        put(out, *w.text ? "</tspan> " : "</tspan>");
    }
    put_xml(out, w.text);
    put(out, "</text>\n");
}

static void draw_network(output *out, const picture *p)
{
    if (p->arc_count) draw_arcs(out, p, false);
    if (p->arc_count && p->report->result->reason_city_count) draw_arcs(out, p, true);
    if (p->step_count) draw_tour(out, p);
    draw_leaders(out, p);
    for (int wanted = BYSTANDER; wanted <= AT_FAULT; wanted++) draw_cities(out, p, (role)wanted);
    put(out, "<g class=\"names\" stroke=\"" PAPER "\" stroke-width=\"3.5\" "
             "stroke-linejoin=\"round\" paint-order=\"stroke\">\n");
    for (int32_t i = 0; i < p->label_count; i++)
        if (p->labels[i].placed) draw_label(out, p, &p->labels[i]);
    put(out, "</g>\n");
}

static void draw_frame(output *out, box b)
{
    put_reals(out, "<rect class=\"frame\" x=\"#\" y=\"#\" width=\"#\" height=\"#\"", b.left, b.top,
              b.right - b.left, b.bottom - b.top);
    put(out, " fill=\"" SHADE "\" stroke=\"" FAINT "\"/>\n");
}

/* An inner svg element cuts off the stages that leave it. */
static void draw_detail(output *out, const picture *detail, point corner)
{
    const double top = corner.y + DETAIL_HEADING;
    put_reals(out, "<text x=\"#\" y=\"#\">The shaded part, # times as large</text>\n", corner.x,
              top - 8, detail->zoom);
    put_reals(out, "<svg class=\"detail\" x=\"#\" y=\"#\" width=\"#\" height=\"#\">\n", corner.x,
              top, (double)DETAIL_WIDTH, detail->height);
    draw_frame(out, (box){0.5, 0.5, DETAIL_WIDTH - 0.5, detail->height - 0.5});
    draw_network(out, detail);
    put(out, "</svg>\n");
}

static void draw(output *out, const picture *p, const legend *under)
{
    const box b = p->bounds;
    const double width = under->width + 2 * BORDER;
    const char *title = p->report->net->title && !p->bare ? p->report->net->title : "";
    caption c = {0};
    if (!p->bare) take_caption(&c, p->report);
    const int line_count =
        count_lines(title, under->width / BOLD) + count_lines(c.text, under->width);
    const double left = round((b.left + b.right - width) / 2);
    const double top = round(b.top) - line_count * LINE_HEIGHT - (p->bare ? 1 : 2) * BORDER;
    const double height = ceil(b.bottom) + under->height + BORDER - top;

    put_reals(out,
              "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"#\" height=\"#\" "
              "viewBox=\"# # # #\" font-size=\"#\"",
              width, height, left, top, width, height, (double)FONT_SIZE);
    put(out, " font-family=\"Helvetica, Arial, sans-serif\" fill=\"" INK "\">\n");
    put_reals(out, "<rect x=\"#\" y=\"#\" width=\"#\" height=\"#\"", left, top, width, height);
    put(out, " rx=\"8\" fill=\"" PAPER "\"/>\n");
    point at = {left + BORDER, top + BORDER + 12};
    draw_lines(out, title, " font-weight=\"bold\"", under->width / BOLD, &at);
    draw_lines(out, c.text, "", under->width, &at);
    if (p->detail) draw_frame(out, p->frame);
    draw_network(out, p);
    const double scale_height = p->metres_a_pixel > 0 ? SCALE_HEIGHT : 0;
    if (p->detail)
        draw_detail(out, p->detail, (point){left + BORDER, ceil(b.bottom) + scale_height});
    draw_legend(out, p, under, (point){left + BORDER, ceil(b.bottom)});
    put(out, "</svg>\n");
}

static boucle_error write_picture(output *out, const report *r, bool bare)
{
    picture p = {.report = r, .bare = bare}, detail = {0};
    boucle_error error = lay_out(&p);
    if (!error) error = lay_out_detail(&p, &detail);
    if (!error && p.detail) error = place_labels(&detail);
    if (!error) error = place_labels(&p);
    const double width = fmax(PAGE_WIDTH, round(p.bounds.right - p.bounds.left) + 2 * LABEL_BORDER);
    legend under;
    if (!error) error = plan_legend(&p, width - 2 * BORDER, &under);
    if (!error) draw(out, &p, &under);
    arena_free(&detail.memory);
    arena_free(&p.memory);
    return error;
}

boucle_error write_svg(output *out, const report *r)
{
    return write_picture(out, r, false);
}

boucle_error write_bare_svg(output *out, const report *r)
{
    return write_picture(out, r, true);
}
