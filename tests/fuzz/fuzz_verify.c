/* Looks for a text that makes the checker crash, or accept a false claim. */
#include "support/proof_judge.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (judge_proof((const char *)bytes, size) == FALSE_CLAIM) abort();
    return 0;
}
