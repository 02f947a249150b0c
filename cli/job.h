/* One run of the program: every case of one input, from reading to printing. */
#pragma once

#include "arguments.h"
#include "queue.h"
#include "source.h"

typedef struct job {
    const arguments *arguments;
    boucle_log *log; /* of the case in hand */
    size_t notes_printed;
    source input;
    sink output;

    boucle_form form;
    bool several_cases;
    int64_t case_number;     /* of the case in hand, from 1 */
    int64_t answer_count;    /* cases printed */
    boucle_network *network; /* the case in hand, or NULL */
    boucle_network *times;   /* that --times gives, or NULL */
    boucle_options *options;

    int32_t threads_per_case;
    case_queue queue;
    exit_status queue_status; /* the worst of the cases that came from it */

    bool ended;         /* no further case is to be read */
    bool failed;        /* by an error: what was printed is not whole */
    double progress_at; /* when progress is next shown, in seconds of the run */
} job;

exit_status run_job(const arguments *a);
