/* Runs the checker on a proof, and holds what it accepts against brute force. */
#pragma once

#include <stddef.h>

enum { MOST_JUDGED_CITIES = 12 };

typedef enum judgement { REFUSED, TRUE_CLAIM, FALSE_CLAIM, TOO_LARGE_TO_JUDGE } judgement;

/* An accepted tree is also tried under the weakest claim that is false. */
judgement judge_proof(const char *text, size_t size);
