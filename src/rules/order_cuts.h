/* Cuts against wrong order, after Balas, Fischetti and Pulleyblank.
 *
 * Let all of some *early* cities come before all of some *late* ones. The stretch of a tour from
 * the last early city to the first late one avoids the *barred* cities: the origin, those before an
 * early city, and those after a late one. So it leaves any set that holds the early cities and no
 * late one, by an arc to a city that is not barred. Without early cities the stretch begins at the
 * origin, and without late ones it ends there. */
#pragma once

#include "cut/separate/separate.h"
#include "rules/precedence.h"

/* Adds cuts that the point violates. With a ledger, only such as a proof can hold. */
boucle_error find_order_cuts(const precedence *p, const support *x, run *r, cut_list *found);
/* Only those described above. */
boucle_error find_stretch_cuts(const precedence *p, const support *x, run *r, cut_list *found);

/* Shows on record that no tour rides an arc that the order bars, or that a circle leaves none. */
boucle_error record_order(const precedence *p, run *r);
