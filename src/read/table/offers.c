#include "read/table/offers.h"

#include <stdio.h>

void offer(boucle_reader *r, const char *option, span value, const char *purpose)
{
    offers *list = r->offers;
    if (!list || !r->log || list->count == MOST_OFFERS || value.size >= sizeof list->at->value)
        return;
    offered *o = &list->at[list->count++];
    *o = (offered){.option = option, .about = r->log->note_count};
    memcpy(o->value, value.text, value.size);
    snprintf(o->purpose, sizeof o->purpose, "%s", purpose);
}
