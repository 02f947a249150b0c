/* With --threads: the cases that have been read, and are being solved side by side. */
#pragma once

#include "boucle.h"

typedef struct queued_case {
    int64_t number;
    boucle_network *network;
    boucle_log *log;
    size_t notes_printed;
    boucle_options *options; /* NULL where the cases share theirs */
    struct queued_case *next;
} queued_case;

typedef struct case_queue {
    boucle_batch *batch; /* NULL while cases are solved in turn */
    queued_case *oldest, *newest;
    queued_case *spare; /* each with an empty log */
} case_queue;           /* starts as {0} */

/* Has the case solved with these options. Takes its network and its own options over, and gives it
 * an empty log for the one that it had. */
boucle_error queue_push(case_queue *q, queued_case *c, const boucle_options *options);

/* Releases the oldest, whose result has been taken. */
void queue_pop(case_queue *q);

void queue_free(case_queue *q);
