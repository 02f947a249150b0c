/* The tree on several threads. Each worker has a model, an LP and open nodes of its own, and they
 * trade tours and nodes at the meetings of run/team.h. */
#pragma once

#include "cut/driver/driver.h"

/* Takes over from a driver whose root has branched, until its run is over. If that has a frontier
 * and is stopped, all open nodes are then the driver's again. */
boucle_error search_with_workers(driver *d);
