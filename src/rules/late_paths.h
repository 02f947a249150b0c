/* Cuts against paths that are too slow for the hours. */
#pragma once

#include "cut/separate/separate.h"
#include "rules/labels/course.h"

/* Adds tournament cuts that the point violates. The course runs forward, and has been tightened. */
boucle_error find_late_paths(const course *c, const support *x, run *r, cut_list *found);
