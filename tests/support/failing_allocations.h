/* For a test that is linked with malloc, calloc and realloc wrapped. */
#pragma once

/* So many allocations succeed, and then one fails. None does while it is negative. */
extern long allocations_left;
