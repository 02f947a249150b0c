#include "proof/checker.h"

#define VERIFY_WITHOUT_MAIN
#include "../../verify/verify.c" // NOLINT(bugprone-suspicious-include)

boucle_error run_checker(proof_source *read, void *user, finding *found)
{
    const verdict v = verify(read, user);
    *found = (finding){v.valid ? NULL : v.fault, v.line, v.no_tour ? BOUCLE_NO_TOUR : v.bound,
                       v.has_tour ? v.length : BOUCLE_NO_TOUR};
    return v.out_of_memory ? BOUCLE_NO_MEMORY : BOUCLE_OK;
}
