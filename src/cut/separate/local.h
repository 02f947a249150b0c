/* Local cuts, after Applegate, Bixby, Chvátal and Cook: they follow no pattern, but say what no
 * system of paths can do among a few sets of cities. */
#pragma once

#include "cut/separate/finder.h"

void find_local_cuts(finder *f);
