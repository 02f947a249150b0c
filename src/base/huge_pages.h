/* Random steps through a large array wait mostly for page tables, unless its pages are huge. */
#pragma once

#include <stddef.h>

/* Only advice, and only where the system takes it. */
void prefer_huge_pages(void *bytes, size_t size);
