/* For each method, networks on which it has real work to do. */
#pragma once

#include "base/random.h"
#include "support/methods.h"
#include "support/random_networks.h"

typedef struct test_subject {
    method *solver;
    network (*make)(rng *random, int32_t n, length_range lengths);
    bool uses_lp;
} test_subject;

enum { SUBJECT_COUNT = 11 };
extern const test_subject subjects[SUBJECT_COUNT];
