/* Any bytes are a small network and a question, whose answer must agree with brute force. */
#include "support/cross_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const small_question q = small_question_from(bytes, size);
    cross_check(&q);
    return 0;
}
