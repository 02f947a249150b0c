/* The program: a thin user of boucle.h. docs/program.md describes it. */
#include "job.h"
#include "stop.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Otherwise a file that we open could take the number of a closed stream, and get its messages.
 * Each is opened the wrong way round, so that using it still fails. */
static void occupy_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream ? O_RDONLY : O_WRONLY);
}

static exit_status run(const arguments *a)
{
    if (a->value[OPTION_HELP] || a->value[OPTION_VERSION]) {
        if (a->value[OPTION_HELP])
            print_help(stdout);
        else
            printf("boucle %s\n", boucle_version());
        if (!fflush(stdout) && !ferror(stdout)) return STATUS_OK;
        return complain(STATUS_SYSTEM, "standard output: cannot write: %s", strerror(errno));
    }
    if (!a->file && isatty(STDIN_FILENO)) {
        print_usage(stderr);
        return STATUS_BAD_INPUT;
    }
    watch_for_stop(a->time_limit);
    return run_job(a);
}

int main(int count, char **words)
{
    occupy_closed_streams();
    arguments a;
    exit_status status = parse_arguments(count, words, &a);
    if (!status) status = run(&a);
    free(a.settings);
    die_if_interrupted();
    return (int)status;
}
