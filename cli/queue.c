#include "queue.h"

#include <stdlib.h>

boucle_error queue_push(case_queue *q, queued_case *c, const boucle_options *options)
{
    if (!q->spare) q->spare = calloc(1, sizeof *q->spare);
    queued_case *added = q->spare;
    if (!added || (!added->log && boucle_log_new(&added->log))) return BOUCLE_NO_MEMORY;
    const boucle_error error = boucle_batch_add(q->batch, c->network, options, c->log);
    if (error) return error;
    q->spare = added->next;
    boucle_log *empty = added->log;
    *added = *c;
    added->next = NULL;
    *c = (queued_case){.number = c->number, .log = empty};
    *(q->oldest ? &q->newest->next : &q->oldest) = added;
    q->newest = added;
    return BOUCLE_OK;
}

void queue_pop(case_queue *q)
{
    queued_case *done = q->oldest;
    q->oldest = done->next;
    boucle_network_free(done->network);
    boucle_options_free(done->options);
    boucle_log_clear(done->log);
    done->next = q->spare;
    q->spare = done;
}

void queue_free(case_queue *q)
{
    boucle_batch_free(q->batch);
    while (q->oldest) queue_pop(q);
    while (q->spare) {
        queued_case *freed = q->spare;
        q->spare = freed->next;
        boucle_log_free(freed->log);
        free(freed);
    }
}
