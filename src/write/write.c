/* The table of forms. */
#include "write/forms.h"

static form_fn *const forms[] = {
    [BOUCLE_FORM_LENGTH] = write_length,   [BOUCLE_FORM_TEXT] = write_text,
    [BOUCLE_FORM_JSON] = write_json,       [BOUCLE_FORM_CSV] = write_csv,
    [BOUCLE_FORM_TSPLIB] = write_tsplib,   [BOUCLE_FORM_SVG] = write_svg,
    [BOUCLE_FORM_GEOJSON] = write_geojson, [BOUCLE_FORM_STATUS] = write_status,
    [BOUCLE_FORM_STATS] = write_stats,     [BOUCLE_FORM_GPX] = write_gpx,
    [BOUCLE_FORM_KML] = write_kml,         [BOUCLE_FORM_HTML] = write_html,
    [BOUCLE_FORM_SOL] = write_sol,
};

static bool cities_exist(const boucle_network *net, const int32_t *cities, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (cities[i] < 0 || cities[i] >= net->arcs.city_count) return false;
    return true;
}

static bool result_fits(const boucle_network *net, const boucle_result *result)
{
    return cities_exist(net, result->tour, result->tour_count) &&
           cities_exist(net, result->route, result->route_count) &&
           cities_exist(net, result->reason_cities, result->reason_city_count);
}

boucle_error boucle_write_result(const boucle_network *net, const boucle_result *result,
                                 boucle_form form, boucle_write_fn *write, void *user,
                                 boucle_log *log)
{
    if (!net || !result || !write || (size_t)form >= sizeof forms / sizeof *forms)
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0,
                        "writing takes a network, a result, a form and a write function");
    if (form != BOUCLE_FORM_LENGTH && !result_fits(net, result))
        return log_fail(log, BOUCLE_BAD_ARGUMENT, 0, "the result belongs to another network");
    output out;
    output_start(&out, write, user);
    form_fn *const verdict = form == BOUCLE_FORM_JSON ? write_json_verdict : write_verdict;
    const boucle_error error =
        (result->verified ? verdict : forms[form])(&out, &(report){net, result, log});
    return log_outcome(log, error ? error : output_finish(&out));
}
