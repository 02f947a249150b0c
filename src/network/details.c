#include "network/details.h"

#include "base/memory.h"

bool details_append(city_details *d, const char *cell, size_t size)
{
    if (!RESERVE(d->text, d->capacity, d->size + size + 1)) return false;
    for (size_t i = 0; i < size; i++)
        if (cell[i]) d->text[d->size++] = cell[i];
    d->text[d->size++] = '\0';
    return true;
}

void details_free(city_details *d)
{
    free(d->text);
    free(d->starts);
    *d = (city_details){0};
}
