#include "read/dimacs.h"

#include "network/find_city.h"
#include "read/items.h"
#include "read/lengths.h"
#include "read/lines.h"

#include <math.h>

bool looks_like_dimacs(span sample)
{
    int comments = 0;
    for (span line; take_line(&sample, &line); comments++) {
        const span kind = take_word(&line);
        if (kind.size == 1 && lower_case(kind.text[0]) == 'c') continue;
        int64_t count;
        const span problem = take_word(&line);
        take_word(&line);
        const bool number = parse_digits(take_word(&line), &count);
        if (span_is(kind, "p")) return number || span_among(problem, "sp aux");
        return span_is(kind, "v") && number && comments > 0;
    }
    return false;
}

/* Gives the next line that is no comment, and its first word, which is empty at the end. */
static boucle_error next_line(boucle_reader *r, span *kind, span *rest)
{
    for (;;) {
        *kind = (span){"", 0};
        const boucle_error error = read_line(r, rest);
        if (error || !rest->text) return error;
        *kind = take_word(rest);
        if (kind->size && lower_case(kind->text[0]) != 'c') return BOUCLE_OK;
    }
}

static boucle_error read_problem(boucle_reader *r, network *g, int64_t *arc_count)
{
    span kind, rest;
    boucle_error error = next_line(r, &kind, &rest);
    if (error) return error;
    const span problem = span_is(kind, "p") ? take_word(&rest) : (span){"", 0};
    if (span_is(problem, "aux") || span_is(kind, "v"))
        return REFUSE(r, r->line, "this DIMACS file holds no arcs; a .co file goes with --places");
    if (!span_is(problem, "sp"))
        return REFUSE(r, r->line, "a DIMACS .gr file needs the line \"p sp CITIES ARCS\" here");
    int64_t city_count;
    error = item_count(r, take_word(&rest), "the number of cities", &city_count);
    if (!error) error = item_count(r, take_word(&rest), "the number of arcs", arc_count);
    if (!error) error = item_none(r, rest);
    if (!error) error = check_limits(city_count, *arc_count, 0, r->log, r->line);
    if (error) return error;
    g->city_count = (int32_t)city_count;
    return city_count ? BOUCLE_OK : REFUSE(r, r->line, "a network needs at least one city");
}

static boucle_error read_arc(boucle_reader *r, span rest, network *g, length_list *lengths)
{
    int32_t from, to;
    figure length;
    boucle_error error = item_city(r, take_word(&rest), g->city_count, &from);
    if (!error) error = item_city(r, take_word(&rest), g->city_count, &to);
    if (!error) error = item_number(r, take_word(&rest), "the length", &length);
    if (!error) error = item_none(r, rest);
    if (error || from == to) return error;
    error = network_add_arc(g, from, to, 0);
    return error ? error : lengths_add(lengths, &length, r->line);
}

static boucle_error read_arcs(boucle_reader *r, int64_t announced, network *g, length_list *lengths)
{
    for (long long count = 0;; count++) {
        span kind, rest;
        boucle_error error = next_line(r, &kind, &rest);
        if (error || (!kind.size && count == announced)) return error;
        if (!kind.size)
            return REFUSE(r, r->line, "the input ends after %lld of %lld arcs; is it cut off?",
                          count, (long long)announced);
        if (kind.size != 1 || lower_case(kind.text[0]) != 'a')
            return REFUSE(r, r->line, "an arc's line starts with \"a\", not \"%s\"", SHOWN(kind));
        if (count == announced)
            return REFUSE(r, r->line, "there are more arcs than the %lld that the \"p\" line says",
                          count);
        error = read_arc(r, rest, g, lengths);
        if (error) return error;
    }
}

boucle_error read_dimacs(boucle_reader *r, boucle_network *net)
{
    length_list lengths = lengths_start(r, '.');
    int64_t arc_count = 0;
    net->first_number = 1;
    boucle_error error = read_problem(r, &net->arcs, &arc_count);
    if (!error) error = read_arcs(r, arc_count, &net->arcs, &lengths);
    if (!error) error = lengths_give_to_arcs(r, &lengths, net);
    lengths_free(&lengths);
    return error;
}

/* Of all places in a .co file, the network's or not. */
typedef struct place_survey {
    double widest_x, widest_y;
    long long stranger_count, first_stranger_line;
} place_survey;

/* The challenge's own files give longitude and latitude in millionths of a degree. Places that all
 * lie within a degree of zero, in the open sea, are rather those of a small plane. */
static void recognise_degrees(const place_survey *s, boucle_network *net)
{
    if (s->widest_x > 180e6 || s->widest_y > 90e6 || fmax(s->widest_x, s->widest_y) < 1e6) return;
    net->surface = BOUCLE_GLOBE;
    for (int32_t city = 0; city < net->arcs.city_count; city++) {
        net->x[city] /= 1e6;
        net->y[city] /= 1e6;
    }
}

/* Gives NO_CITY for one that the network lacks. A .co file counts from 1, even for a contest. */
static boucle_error place_owner(boucle_reader *r, span name, const boucle_network *net,
                                int32_t *city)
{
    if (net->names) return look_up_city(net, name, city);
    int64_t number;
    *city = NO_CITY;
    if (parse_digits(name, &number) && number > net->arcs.city_count) return BOUCLE_OK;
    return item_city(r, name, net->arcs.city_count, city);
}

static boucle_error read_place(boucle_reader *r, span rest, place_survey *s, boucle_network *net)
{
    int32_t city;
    double x, y;
    boucle_error error = place_owner(r, take_word(&rest), net, &city);
    if (!error) error = item_coordinate(r, take_word(&rest), &x);
    if (!error) error = item_coordinate(r, take_word(&rest), &y);
    if (error) return error;
    s->widest_x = fmax(s->widest_x, fabs(x));
    s->widest_y = fmax(s->widest_y, fabs(y));
    if (city != NO_CITY) {
        net->x[city] = x;
        net->y[city] = y;
    } else if (!s->stranger_count++) {
        s->first_stranger_line = r->line;
    }
    return item_none(r, rest);
}

boucle_error read_dimacs_places(boucle_reader *r, boucle_network *net)
{
    place_survey s = {0};
    span kind, rest;
    boucle_error error;
    while (!(error = next_line(r, &kind, &rest)) && kind.size) {
        if (span_is(kind, "p")) continue;
        if (!span_is(kind, "v"))
            return REFUSE(r, r->line,
                          "a place's line in a DIMACS .co file starts with \"v\", not \"%s\"",
                          SHOWN(kind));
        error = read_place(r, rest, &s, net);
        if (error) return error;
    }
    recognise_degrees(&s, net);
    if (error || !s.stranger_count) return error;
    /* Bare numbers match any network, so this is the one sign of a file meant for another. */
    return log_note(r->log,
                    "the network has no city for %lld of the places, first of all on line %lld",
                    s.stranger_count, s.first_stranger_line);
}
