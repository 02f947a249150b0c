/* All that differs between systems, for the library and the programs: posix.c and windows.c each
 * implement it. Paths and text are UTF-8 on Windows too, and no byte of a file is translated.
 * A call that fails gives false, -1 or NULL, and sets errno. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* Like strerror. */
const char *system_error_text(int cause);

/* From some fixed moment; it never goes back. */
double clock_seconds(void);
void sleep_milliseconds(int count);

/* Those that this process may use; at least 1. */
int32_t processor_count(void);

/* Calls `action`. A thread that it starts takes no signals. */
bool without_signals(bool (*action)(void *context), void *context);

/* Random steps through a large array wait mostly for page tables, unless its pages are huge. This
 * is only advice. */
void prefer_huge_pages(void *bytes, size_t size);

/* The character of each byte in a code page such as "windows-1250", or -1 for none. */
bool describe_code_page(const char *name, int characters[256]);

/* ---- Paths ---- */

enum { PATH_SIZE = 4096 };

/* What follows the folders and any drive. */
const char *last_name(const char *path);
/* Whether two names in one folder are those of one file. */
bool is_same_name(const char *name, const char *other);
bool is_null_device(const char *path);
/* Such as /dev/stdout, which may lead to a file that others write to as well. */
bool names_a_descriptor(const char *path);
/* Where symbolic links lead, so that they stay links when that is replaced. It need not exist. */
bool find_target(const char *path, char target[PATH_SIZE]);

typedef enum file_kind { REGULAR_FILE, FOLDER_FILE, PIPE_FILE, DEVICE_FILE } file_kind;

typedef struct file_facts {
    file_kind kind;
    int64_t size;
    uint64_t volume, number; /* both 0 if the system does not tell */
} file_facts;

bool facts_of_path(const char *path, file_facts *facts);
bool facts_of_descriptor(int descriptor, file_facts *facts);

static inline bool is_same_file(const file_facts *a, const file_facts *b)
{
    return (a->volume || a->number) && a->volume == b->volume && a->number == b->number;
}

/* Of a file or a folder that exists. */
bool is_writable(const char *path);
bool make_folder(const char *path);
/* Calls `visit` with each name, in no order. */
bool list_folder(const char *path, void (*visit)(void *user, const char *name), void *user);

/* ---- Reading, in a way that never waits for longer than the caller wants ---- */

enum { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR };

typedef struct inlet {
    int descriptor;        /* -1 if it is not open */
    bool is_borrowed;      /* standard input, which stays open */
    struct errand *errand; /* on Windows, a read that is under way */
} inlet;

/* NULL is standard input. It does not wait for a named pipe's writer. */
bool inlet_open(inlet *in, const char *path);
/* Whether inlet_read has bytes, the end or an error to give. A regular file always has. */
bool inlet_wait(inlet *in, int milliseconds);
/* 0 at the end. After EINTR or EAGAIN, wait again. */
ptrdiff_t inlet_read(inlet *in, void *bytes, size_t size);
void inlet_close(inlet *in);

/* ---- Writing ---- */

/* Appends to a pipe, a device or the like. A pipe without a reader fails with ENXIO. Writes to a
 * full one may fail with EAGAIN, unless `patient`. */
int open_outlet(const char *path, bool patient);
/* How much a write takes without waiting, as far as the system tells; 0 if there is no room. */
size_t wait_for_room(int descriptor, int milliseconds);
/* Writes at least a byte. For a terminal, the bytes must end with a whole character. */
ptrdiff_t write_some(int descriptor, const void *bytes, size_t size);
int copy_descriptor(int descriptor);
void close_descriptor(int descriptor);

/* A new file, to take the place of `target` once it is whole. */
typedef struct draft {
    char target[PATH_SIZE], path[PATH_SIZE + 64];
} draft;

/* Gives its descriptor. With `inherits` it gets the permissions of any file that it will replace,
 * and that file's owner if we may give it away. */
int draft_open(draft *d, bool inherits);
/* Both close the descriptor, and leave no draft. A crash leaves the old target or the new. */
bool draft_commit(const draft *d, int descriptor);
void draft_discard(const draft *d, int descriptor);
/* Makes the names in it outlast a power cut, where the system can. */
void sync_folder(const char *path);

/* Like tmpfile. */
FILE *open_scratch_file(void);

/* ---- For programs only, since these concern the whole process ---- */

/* Prepares the standard streams, and makes main's arguments UTF-8. False means no memory. */
bool start_program(int *count, char ***words);
/* Like fopen with "rb". */
FILE *open_for_stdio(const char *path);

/* Calls `handler` on SIGINT and SIGTERM or their equivalents, perhaps on another thread. A closed
 * pipe and a file's limit then come back as errors of write_some, which leaves time to tidy up. */
void catch_stop_signals(void (*handler)(int signal_number));
/* Ends the process as that signal would have. */
void die_by(int signal_number);
/* It returns on a system where a closed pipe is only an error. */
void die_by_closed_pipe(void);

bool is_terminal(int descriptor);
/* Of standard error's terminal, or 0 if it has none. */
int terminal_width(void);
void erase_rest_of_line(void);
