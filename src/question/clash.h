/* Required arcs that no tour can ride together, whatever the network. */
#pragma once

#include "question/question.h"
#include "question/result.h"

/* Gives the result a reason if there are such arcs. Otherwise they form paths, or the one tour. */
boucle_error find_clash(const question *q, boucle_result *result);
