/* An order that no tour can follow, whatever its arcs. */
#pragma once

#include "question/question.h"
#include "question/result.h"

/* Gives the result a reason if the order runs in a circle, or against the start or the end. */
boucle_error find_order_clash(const question *q, boucle_result *result);
