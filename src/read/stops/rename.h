/* Cities take the names of the places that were moved to them. */
#pragma once

#include "read/stops/nearest.h"

/* Every name that a city has had, or was meant to get, still finds it. After an error the network
 * is as it was. */
boucle_error name_after_places(boucle_reader *r, boucle_network *net, const boucle_network *places,
                               const nearest *found);
