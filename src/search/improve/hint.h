#pragma once

#include <stdint.h>

/* An arc that a relaxation favours. In a symmetric network it stands for its reverse too. */
typedef struct arc_hint {
    int32_t from, to;
} arc_hint;
