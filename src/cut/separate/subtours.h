/* Subtour cuts: a tour crosses the boundary of any set of some, but not all, cities twice. */
#pragma once

#include "cut/separate/finder.h"

/* One cut for each component of the support, if it has several. */
void find_component_cuts(finder *f);

/* Finds at least one violated cut if there is any. */
void find_subtours(finder *f);
