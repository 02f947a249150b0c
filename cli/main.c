/* The program: a thin user of boucle.h. docs/program.md describes it. */
#include "job.h"
#include "platform/platform.h"
#include "stop.h"

#include <errno.h>
#include <stdlib.h>

static exit_status run(const arguments *a)
{
    if (a->value[OPTION_HELP] || a->value[OPTION_VERSION]) {
        if (a->value[OPTION_HELP])
            print_help(stdout);
        else
            printf("boucle %s\n", boucle_version());
        if (!fflush(stdout) && !ferror(stdout)) return STATUS_OK;
        return complain(STATUS_SYSTEM, "standard output: cannot write: %s",
                        system_error_text(errno));
    }
    if (!a->file && is_terminal(STANDARD_INPUT)) {
        print_usage(stderr);
        return STATUS_BAD_INPUT;
    }
    watch_for_stop(a->time_limit);
    return run_job(a);
}

int main(int count, char **words)
{
    if (!start_program(&count, &words)) return (int)report_no_memory();
    arguments a;
    exit_status status = parse_arguments(count, words, &a);
    if (!status) status = run(&a);
    free(a.settings);
    die_if_interrupted();
    return (int)status;
}
