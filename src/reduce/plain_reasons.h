/* Why a network has no tour, where one sum can say so without an LP. */
#pragma once

#include "network/rows.h"

/* If an indexed network has no cycle cover, or falls apart, records that and ends the run. */
boucle_error record_plain_reason(const network *g, run *r);
