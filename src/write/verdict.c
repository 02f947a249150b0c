/* What boucle_verify found. */
#include "write/json.h"

static void put_claim(output *out, const report *r)
{
    const boucle_result *result = r->result;
    if (result->status == BOUCLE_INFEASIBLE) {
        put(out, "there is no tour");
        return;
    }
    put(out, result->status == BOUCLE_OPTIMAL    ? "the shortest tour has length "
             : result->status == BOUCLE_FEASIBLE ? "the shortest tour has a length from "
                                                 : "no tour is shorter than ");
    put_length(out, r->net, result->bound);
    if (result->status != BOUCLE_FEASIBLE) return;
    put(out, " to ");
    put_length(out, r->net, result->length);
}

boucle_error write_verdict(output *out, const report *r)
{
    const bool valid = r->result->status != BOUCLE_INVALID;
    put(out, valid ? "valid: " : "invalid: ");
    if (valid) put_claim(out, r);
    put(out, r->result->message);
    put_char(out, '\n');
    return BOUCLE_OK;
}

boucle_error write_json_verdict(output *out, const report *r)
{
    put_char(out, '{');
    put_json_outcome(out, r);
    if (r->result->status == BOUCLE_INVALID) {
        put_json_key(out, "message");
        put_json_string(out, r->result->message);
    }
    put_json_key(out, "seconds");
    put_real(out, r->result->seconds, 6);
    put_json_notes(out, r->log);
    put(out, "}\n");
    return BOUCLE_OK;
}
