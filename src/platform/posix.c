/* platform.h for POSIX. What only Linux has is used where it is found. */
#define _GNU_SOURCE /* NOLINT: for sched_getaffinity */

#include "platform/platform.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <limits.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static bool fail(int cause)
{
    errno = cause;
    return false;
}

const char *system_error_text(int cause)
{
    return strerror(cause);
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void sleep_milliseconds(int count)
{
    poll(NULL, 0, count);
}

int32_t processor_count(void)
{
#if defined __linux__ && defined CPU_COUNT
    cpu_set_t allowed; /* a cluster's job gets only some of its machine */
    if (!sched_getaffinity(0, sizeof allowed, &allowed)) return CPU_COUNT(&allowed);
#endif
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (int32_t)count : 1;
}

bool without_signals(bool (*action)(void *context), void *context)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const bool done = action(context);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return done;
}

void prefer_huge_pages(void *bytes, size_t size)
{
#if defined __linux__ && defined MADV_HUGEPAGE
    enum { HUGE_PAGE = 2 << 20 };
    const size_t skipped = -(uintptr_t)bytes % HUGE_PAGE;
    if (size >= skipped + HUGE_PAGE)
        madvise((char *)bytes + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)bytes, (void)size;
#endif
}

bool describe_code_page(const char *name, int characters[256])
{
    iconv_t converter = iconv_open("UTF-16LE", name);
    if ((intptr_t)converter == -1) return false;
    for (int byte = 0; byte < 256; byte++) {
        uint8_t given = (uint8_t)byte, unit[2];
        char *in = (char *)&given, *out = (char *)unit;
        size_t unread = 1, room = sizeof unit;
        iconv(converter, &in, &unread, &out, &room);
        iconv(converter, NULL, NULL, &out, &room);
        characters[byte] = room ? -1 : unit[0] | unit[1] << 8;
    }
    iconv_close(converter);
    return true;
}

/* ---- Paths ---- */

const char *last_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static size_t folder_size(const char *path)
{
    return (size_t)(last_name(path) - path);
}

bool is_same_name(const char *name, const char *other)
{
    return !strcmp(name, other);
}

bool is_null_device(const char *path)
{
    return !strcmp(path, "/dev/null");
}

bool names_a_descriptor(const char *path)
{
    return strstr(path, "/dev/std") == path || strstr(path, "/dev/fd/") == path ||
           strstr(path, "/proc/self/fd/") == path;
}

bool find_target(const char *path, char target[PATH_SIZE])
{
    enum { MOST_LINKS = 40 };
    char link[PATH_SIZE];
    for (size_t i = 0, kept = 0; i < MOST_LINKS; i++, path = link) {
        if (kept + strlen(path) >= PATH_SIZE) return fail(ENAMETOOLONG);
        memcpy(target + kept, path, strlen(path) + 1);
        const ssize_t size = readlink(target, link, sizeof link - 1);
        if (size < 0) return true;
        link[size] = '\0';
        kept = link[0] == '/' ? 0 : folder_size(target);
    }
    return fail(ELOOP);
}

static bool take_facts(const struct stat *file, file_facts *facts)
{
    const file_kind kind = S_ISREG(file->st_mode)    ? REGULAR_FILE
                           : S_ISDIR(file->st_mode)  ? FOLDER_FILE
                           : S_ISFIFO(file->st_mode) ? PIPE_FILE
                                                     : DEVICE_FILE;
    *facts = (file_facts){kind, file->st_size, (uint64_t)file->st_dev, file->st_ino};
    return true;
}

bool facts_of_path(const char *path, file_facts *facts)
{
    struct stat file;
    return !stat(path, &file) && take_facts(&file, facts);
}

bool facts_of_descriptor(int descriptor, file_facts *facts)
{
    struct stat file;
    return !fstat(descriptor, &file) && take_facts(&file, facts);
}

bool is_writable(const char *path)
{
    struct stat file;
    return !stat(path, &file) && !access(path, S_ISDIR(file.st_mode) ? W_OK | X_OK : W_OK);
}

bool make_folder(const char *path)
{
    return !mkdir(path, 0777);
}

bool list_folder(const char *path, void (*visit)(void *user, const char *name), void *user)
{
    DIR *listing = opendir(path);
    if (!listing) return false;
    for (const struct dirent *entry; (entry = readdir(listing));) visit(user, entry->d_name);
    closedir(listing);
    return true;
}

/* ---- Reading ---- */

bool inlet_open(inlet *in, const char *path)
{
    *in = (inlet){.descriptor = path ? open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC)
                                     : STANDARD_INPUT,
                  .is_borrowed = !path};
    return in->descriptor >= 0;
}

/* Until a named pipe's writer comes, read() would take it for empty, whereas poll() waits. */
bool inlet_wait(inlet *in, int milliseconds)
{
    return poll(&(struct pollfd){.fd = in->descriptor, .events = POLLIN}, 1, milliseconds) > 0;
}

ptrdiff_t inlet_read(inlet *in, void *bytes, size_t size)
{
    return read(in->descriptor, bytes, size < INT_MAX ? size : INT_MAX);
}

void inlet_close(inlet *in)
{
    if (in->descriptor >= 0 && !in->is_borrowed) close(in->descriptor);
    in->descriptor = -1;
}

/* ---- Writing ---- */

int open_outlet(const char *path, bool patient)
{
    const int descriptor = open(path, O_WRONLY | O_APPEND | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor >= 0 && patient) fcntl(descriptor, F_SETFL, O_APPEND);
    return descriptor;
}

size_t wait_for_room(int descriptor, int milliseconds)
{
    struct pollfd request = {.fd = descriptor, .events = POLLOUT};
    return poll(&request, 1, milliseconds) ? PIPE_BUF : 0;
}

ptrdiff_t write_some(int descriptor, const void *bytes, size_t size)
{
    return write(descriptor, bytes, size < INT_MAX ? size : INT_MAX);
}

int copy_descriptor(int descriptor)
{
    return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
}

void close_descriptor(int descriptor)
{
    close(descriptor);
}

int draft_open(draft *d, bool inherits)
{
    struct stat old;
    inherits = inherits && !stat(d->target, &old);
    int descriptor, attempt = 0;
    do { /* workers on other machines may have the same process number */
        snprintf(d->path, sizeof d->path, "%.*s.boucle-%ld-%d", (int)folder_size(d->target),
                 d->target, (long)getpid(), attempt++);
        descriptor = open(d->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, inherits ? 0600 : 0666);
    } while (descriptor < 0 && errno == EEXIST);
    if (descriptor >= 0 && inherits) { /* some file systems have no permissions */
        const bool same_group = !fchown(descriptor, old.st_uid, old.st_gid) ||
                                !fchown(descriptor, (uid_t)-1, old.st_gid);
        fchmod(descriptor, old.st_mode & (same_group ? 0777 : 0707));
    }
    return descriptor;
}

bool draft_commit(const draft *d, int descriptor)
{
    /* Some file systems tell of a full disk only now. */
    int cause = fsync(descriptor) && errno != EINVAL ? errno : 0;
    if (close(descriptor) && !cause) cause = errno;
    if (!cause && !rename(d->path, d->target)) return true;
    if (!cause) cause = errno;
    unlink(d->path);
    return fail(cause);
}

void draft_discard(const draft *d, int descriptor)
{
    close(descriptor);
    unlink(d->path);
}

void sync_folder(const char *path)
{
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) return;
    fsync(folder);
    close(folder);
}

FILE *open_scratch_file(void)
{
    return tmpfile();
}

/* ---- For programs ---- */

/* A file that we open must not take the number of a closed stream, and get its messages. Each is
 * opened the wrong way round, so that using it still fails. */
bool start_program(int *count, char ***words) /* NOLINT: Windows changes them */
{
    (void)count, (void)words;
    for (int stream = STANDARD_INPUT; stream <= STANDARD_ERROR; stream++)
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream ? O_RDONLY : O_WRONLY);
    return true;
}

FILE *open_for_stdio(const char *path)
{
    return fopen(path, "rb");
}

/* A signal that our parent ignores stays ignored: a shell does so to spare its background jobs. */
static void catch_signal(int signal_number, void (*handler)(int))
{
    struct sigaction action;
    if (!sigaction(signal_number, NULL, &action) && action.sa_handler == SIG_IGN) return;
    /* Without SA_RESTART, so that a call that waits returns. */
    action = (struct sigaction){.sa_handler = handler};
    sigfillset(&action.sa_mask);
    sigaction(signal_number, &action, NULL);
}

void catch_stop_signals(void (*handler)(int signal_number))
{
    catch_signal(SIGINT, handler);
    catch_signal(SIGTERM, handler);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

void die_by(int signal_number)
{
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

void die_by_closed_pipe(void)
{
    die_by(SIGPIPE);
}

bool is_terminal(int descriptor)
{
    return isatty(descriptor);
}

int terminal_width(void)
{
    struct winsize screen;
    if (ioctl(STANDARD_ERROR, TIOCGWINSZ, &screen)) return 0;
    return screen.ws_col ? screen.ws_col : 80;
}

void erase_rest_of_line(void)
{
    fputs("\033[K", stderr);
}
