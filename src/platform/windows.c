/* platform.h for Windows. Descriptors are those of the C runtime, but its calls are avoided: they
 * know neither UTF-8, nor long paths, nor why a write failed. */
#define WIN32_LEAN_AND_MEAN

#include "platform/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <windows.h>

enum {
    SHARED = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
    MOST_AT_ONCE = 1 << 24, /* network drives refuse much larger reads and writes */
    CONSOLE_PIECE = 4096
};

static bool fail(int cause)
{
    errno = cause;
    return false;
}

static int cause_of(DWORD error)
{
    switch (error) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
        return ENOENT;
    case ERROR_INVALID_NAME:
    case ERROR_BAD_PATHNAME:
    case ERROR_NO_UNICODE_TRANSLATION:
        return EILSEQ;
    case ERROR_FILENAME_EXCED_RANGE:
    case ERROR_INSUFFICIENT_BUFFER:
        return ENAMETOOLONG;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE:
        return EBUSY;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
    case ERROR_PIPE_NOT_CONNECTED:
        return EPIPE;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
        return ENOMEM;
    case ERROR_ACCESS_DENIED:
        return EACCES;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_INVALID_HANDLE:
        return EBADF;
    case ERROR_PIPE_BUSY:
        return ENXIO;
    case ERROR_OPERATION_ABORTED:
        return EINTR;
    default:
        return EIO;
    }
}

/* Passes on what a call of Windows gave, with errno set if it failed. */
static bool succeeds(BOOL outcome)
{
    return outcome || fail(cause_of(GetLastError()));
}

const char *system_error_text(int cause)
{
    return cause == EBUSY    ? "Another program has the file open"
           : cause == EILSEQ ? "Windows allows no such name"
                             : strerror(cause);
}

double clock_seconds(void)
{
    LARGE_INTEGER now, frequency;
    QueryPerformanceCounter(&now);
    QueryPerformanceFrequency(&frequency);
    return (double)now.QuadPart / (double)frequency.QuadPart;
}

void sleep_milliseconds(int count)
{
    Sleep((DWORD)count);
}

int32_t processor_count(void)
{
    DWORD_PTR allowed = 0, present = 0; /* of one group of up to 64 */
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present);
    if (allowed && allowed != present) return __builtin_popcountll(allowed);
    const DWORD count = GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
    return count ? (int32_t)count : 1;
}

bool without_signals(bool (*action)(void *context), void *context)
{
    return action(context);
}

void prefer_huge_pages(void *bytes, size_t size)
{
    (void)bytes, (void)size;
}

static UINT number_of_code_page(const char *name)
{
    static const struct {
        const char *start;
        UINT base; /* the number that follows is added */
    } names[] = {{"windows-", 0},      {"cp", 0},         {"ibm", 0},        {"iso-8859-", 28590},
                 {"iso8859-", 28590},  {"latin2", 28592}, {"koi8-r", 20866}, {"koi8-u", 21866},
                 {"macintosh", 10000}, {"tis-620", 874}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const size_t size = strlen(names[i].start);
        if (!_strnicmp(name, names[i].start, size))
            return names[i].base + (UINT)strtoul(name + size, NULL, 10);
    }
    return 0;
}

bool describe_code_page(const char *name, int characters[256])
{
    const UINT page = number_of_code_page(name);
    if (page <= CP_THREAD_ACP || !IsValidCodePage(page)) return fail(EINVAL);
    for (int byte = 0; byte < 256; byte++) {
        wchar_t unit;
        const bool known =
            MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, &(char){(char)byte}, 1, &unit, 1);
        characters[byte] = known ? unit : -1;
    }
    return true;
}

/* ---- Paths ---- */

typedef struct wide_path {
    wchar_t text[PATH_SIZE + 128];
} wide_path;

enum { WIDE_SIZE = sizeof(wide_path) / sizeof(wchar_t) };

static bool starts(const wchar_t *text, const wchar_t *start)
{
    return !_wcsnicmp(text, start, wcslen(start));
}

static bool widen(const char *text, wide_path *wide)
{
    return succeeds(
        MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, wide->text, WIDE_SIZE));
}

static bool narrow(const wchar_t *wide, char text[PATH_SIZE])
{
    return succeeds(WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, PATH_SIZE, NULL, NULL));
}

/* From its root. A long path gets the prefix that lifts the limit of MAX_PATH. */
static bool resolve(const char *path, wide_path *full)
{
    enum { LONGEST_PLAIN = MAX_PATH - 13, PREFIX_ROOM = 8 };
    wide_path given;
    if (!*path) return fail(ENOENT);
    if (!widen(path, &given)) return false;
    wchar_t *const text = full->text;
    const DWORD size = GetFullPathNameW(given.text, WIDE_SIZE - PREFIX_ROOM, text, NULL);
    if (!succeeds(size != 0)) return false;
    if (size >= WIDE_SIZE - PREFIX_ROOM) return fail(ENAMETOOLONG);
    if (size <= LONGEST_PLAIN || starts(text, L"\\\\?\\") || starts(text, L"\\\\.\\")) return true;
    const size_t dropped = starts(text, L"\\\\");
    const wchar_t *prefix = dropped ? L"\\\\?\\UNC" : L"\\\\?\\";
    wmemmove(text + wcslen(prefix), text + dropped, size + 1 - dropped);
    wmemcpy(text, prefix, wcslen(prefix));
    return true;
}

/* Names such as NUL and CON resolve to these too. */
static bool is_pipe_or_device(const wide_path *full)
{
    return starts(full->text, L"\\\\.\\") && !wcschr(full->text, ':');
}

static bool is_pipe(const wide_path *full)
{
    return starts(full->text, L"\\\\.\\pipe\\");
}

static bool open_existing(const char *path, DWORD access, HANDLE *file)
{
    wide_path full;
    if (!resolve(path, &full)) return false;
    *file = CreateFileW(full.text, access, SHARED, NULL, OPEN_EXISTING,
                        access ? FILE_ATTRIBUTE_NORMAL : FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (succeeds(*file != INVALID_HANDLE_VALUE)) return true;
    if (is_pipe(&full)) return fail(errno == ENOENT && access == GENERIC_WRITE ? ENXIO : errno);
    const DWORD traits = errno == EACCES ? GetFileAttributesW(full.text) : 0;
    return fail(traits != INVALID_FILE_ATTRIBUTES && traits & FILE_ATTRIBUTE_DIRECTORY ? EISDIR
                                                                                       : errno);
}

static int descriptor_of(HANDLE file)
{
    const int descriptor = _open_osfhandle((intptr_t)file, _O_BINARY | _O_NOINHERIT);
    if (descriptor < 0) CloseHandle(file);
    return descriptor;
}

static HANDLE handle_of(int descriptor)
{
    /* Some C runtimes abort when asked about -1. */
    return descriptor < 0 ? INVALID_HANDLE_VALUE : (HANDLE)_get_osfhandle(descriptor);
}

const char *last_name(const char *path)
{
    const char *name = path[0] && path[1] == ':' ? path + 2 : path;
    for (const char *slash; (slash = strpbrk(name, "/\\"));) name = slash + 1;
    return name;
}

bool is_same_name(const char *name, const char *other)
{
    wide_path a, b;
    return widen(name, &a) && widen(other, &b) &&
           CompareStringOrdinal(a.text, -1, b.text, -1, TRUE) == CSTR_EQUAL;
}

bool is_null_device(const char *path)
{
    wide_path full;
    return resolve(path, &full) && !_wcsicmp(full.text, L"\\\\.\\NUL");
}

bool names_a_descriptor(const char *path)
{
    (void)path;
    return false;
}

/* A link that leads nowhere is replaced like a file. */
bool find_target(const char *path, char target[PATH_SIZE])
{
    wide_path full;
    if (!resolve(path, &full)) return false;
    const DWORD traits = GetFileAttributesW(full.text);
    HANDLE file;
    if (traits != INVALID_FILE_ATTRIBUTES && traits & FILE_ATTRIBUTE_REPARSE_POINT &&
        open_existing(path, 0, &file)) {
        wide_path real;
        const DWORD size = GetFinalPathNameByHandleW(file, real.text, WIDE_SIZE, 0);
        CloseHandle(file);
        if (size && size < WIDE_SIZE) full = real;
    }
    return narrow(full.text, target);
}

static bool facts_of_handle(HANDLE file, file_facts *facts)
{
    const DWORD type = GetFileType(file);
    *facts = (file_facts){.kind = type == FILE_TYPE_PIPE ? PIPE_FILE : DEVICE_FILE};
    if (type != FILE_TYPE_DISK) return true;
    BY_HANDLE_FILE_INFORMATION found;
    if (!GetFileInformationByHandle(file, &found)) { /* not every file system tells all that */
        found = (BY_HANDLE_FILE_INFORMATION){0};
        found.nFileSizeLow = GetFileSize(file, &found.nFileSizeHigh);
    }
    facts->kind = found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FOLDER_FILE : REGULAR_FILE;
    facts->size = (int64_t)found.nFileSizeHigh << 32 | found.nFileSizeLow;
    facts->number = (uint64_t)found.nFileIndexHigh << 32 | found.nFileIndexLow;
    if (facts->number == UINT64_MAX) facts->number = 0; /* as some network drives give for all */
    facts->volume = facts->number ? found.dwVolumeSerialNumber : 0;
    return true;
}

bool facts_of_path(const char *path, file_facts *facts)
{
    wide_path full;
    if (!resolve(path, &full)) return false;
    /* Opening a pipe, even to look at it, would use up its connection. */
    *facts = (file_facts){.kind = is_pipe(&full) ? PIPE_FILE : DEVICE_FILE};
    if (is_pipe_or_device(&full)) return true;
    HANDLE file;
    if (!open_existing(path, 0, &file)) return false;
    const bool found = facts_of_handle(file, facts);
    CloseHandle(file);
    return found;
}

bool facts_of_descriptor(int descriptor, file_facts *facts)
{
    return facts_of_handle(handle_of(descriptor), facts);
}

/* Trying tells also of a file that a spreadsheet holds. Of a folder, only the first write tells. */
bool is_writable(const char *path)
{
    file_facts facts;
    HANDLE file;
    if (!facts_of_path(path, &facts)) return false;
    return facts.kind != REGULAR_FILE ||
           (open_existing(path, GENERIC_WRITE, &file) && CloseHandle(file));
}

bool make_folder(const char *path)
{
    wide_path full;
    file_facts facts;
    if (facts_of_path(path, &facts)) return fail(EEXIST); /* for a drive, Windows denies access */
    return resolve(path, &full) && succeeds(CreateDirectoryW(full.text, NULL));
}

bool list_folder(const char *path, void (*visit)(void *user, const char *name), void *user)
{
    wide_path pattern;
    if (!resolve(path, &pattern)) return false;
    const size_t size = wcslen(pattern.text);
    if (size + sizeof "\\*" > WIDE_SIZE) return fail(ENAMETOOLONG);
    wcscpy(pattern.text + size - (pattern.text[size - 1] == '\\'), L"\\*");
    WIN32_FIND_DATAW entry;
    const HANDLE listing = FindFirstFileW(pattern.text, &entry);
    if (!succeeds(listing != INVALID_HANDLE_VALUE)) return false;
    char name[PATH_SIZE];
    do {
        if (narrow(entry.cFileName, name)) visit(user, name);
    } while (FindNextFileW(listing, &entry));
    FindClose(listing);
    return true;
}

/* ---- Reading ---- */

static bool is_console(HANDLE file)
{
    DWORD mode;
    return GetFileType(file) == FILE_TYPE_CHAR && GetConsoleMode(file, &mode);
}

/* `size` must hold three bytes for each of a piece's units. */
static ptrdiff_t read_console(HANDLE console, char *bytes, size_t size)
{
    enum { CTRL_Z = 0x1a };
    wchar_t units[CONSOLE_PIECE + 1];
    DWORD count = 0, more = 0;
    if (!succeeds(ReadConsoleW(console, units, CONSOLE_PIECE, &count, NULL))) return -1;
    if (!count) return fail(EINTR), -1; /* Ctrl-C */
    if (units[0] == CTRL_Z) return 0;
    if (IS_HIGH_SURROGATE(units[count - 1])) ReadConsoleW(console, units + count, 1, &more, NULL);
    return WideCharToMultiByte(CP_UTF8, 0, units, (int)(count + more), bytes, (int)size, NULL,
                               NULL);
}

static ptrdiff_t read_handle(HANDLE file, void *bytes, size_t size)
{
    DWORD count = 0;
    if (!ReadFile(file, bytes, size < MOST_AT_ONCE ? (DWORD)size : MOST_AT_ONCE, &count, NULL)) {
        const DWORD error = GetLastError();
        if (error == ERROR_MORE_DATA) return count;
        if (error == ERROR_HANDLE_EOF || cause_of(error) == EPIPE) return 0;
        return fail(cause_of(error)), -1;
    }
    /* An empty write, which .NET passes on, is not the end of a pipe. */
    const bool goes_on = !count && GetFileType(file) == FILE_TYPE_PIPE &&
                         PeekNamedPipe(file, NULL, 0, NULL, NULL, NULL);
    return goes_on ? (fail(EAGAIN), -1) : (ptrdiff_t)count;
}

/* Windows cannot wait for a pipe without reading it, so another thread does the reading. */
struct errand {
    HANDLE file, thread; /* no thread once it has ended */
    ptrdiff_t count, given;
    int cause;
    char bytes[1 << 16];
};

static DWORD WINAPI run_errand(void *errand)
{
    struct errand *e = errand;
    e->count = is_console(e->file) ? read_console(e->file, e->bytes, sizeof e->bytes)
                                   : read_handle(e->file, e->bytes, sizeof e->bytes);
    e->cause = errno;
    return 0;
}

bool inlet_open(inlet *in, const char *path)
{
    HANDLE file;
    *in = (inlet){.descriptor = path ? -1 : STANDARD_INPUT, .is_borrowed = !path};
    if (path && open_existing(path, GENERIC_READ, &file)) in->descriptor = descriptor_of(file);
    return in->descriptor >= 0;
}

bool inlet_wait(inlet *in, int milliseconds)
{
    const HANDLE file = handle_of(in->descriptor);
    if (!in->errand) {
        if (GetFileType(file) == FILE_TYPE_DISK) return true;
        struct errand *e = in->errand = malloc(sizeof *e);
        if (!e) return true;
        e->file = file;
        e->count = -1;
        e->given = 0;
        e->cause = ENOMEM;
        e->thread =
            CreateThread(NULL, 1 << 18, run_errand, e, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    }
    if (!in->errand->thread) return true;
    if (WaitForSingleObject(in->errand->thread, (DWORD)milliseconds) != WAIT_OBJECT_0) return false;
    CloseHandle(in->errand->thread);
    in->errand->thread = NULL;
    return true;
}

ptrdiff_t inlet_read(inlet *in, void *bytes, size_t size)
{
    struct errand *e = in->errand;
    if (!e) return read_handle(handle_of(in->descriptor), bytes, size);
    if (e->thread) return fail(EAGAIN), -1;
    const int cause = e->cause;
    ptrdiff_t count = e->count - e->given;
    if (count > (ptrdiff_t)size) count = (ptrdiff_t)size;
    if (count > 0) memcpy(bytes, e->bytes + e->given, (size_t)count);
    if ((e->given += count) == e->count) {
        free(e);
        in->errand = NULL;
    }
    errno = cause;
    return count;
}

void inlet_close(inlet *in)
{
    enum { ATTEMPTS = 10, ATTEMPT_MS = 10 };
    for (int i = 0; in->errand && in->errand->thread && i < ATTEMPTS; i++) {
        CancelSynchronousIo(in->errand->thread);
        inlet_wait(in, ATTEMPT_MS);
    }
    /* A read that will not be cancelled keeps its buffer and its file. */
    if (!in->errand || !in->errand->thread) {
        free(in->errand);
        if (in->descriptor >= 0 && !in->is_borrowed) _close(in->descriptor);
    }
    *in = (inlet){.descriptor = -1};
}

/* ---- Writing ---- */

int open_outlet(const char *path, bool patient)
{
    (void)patient;
    HANDLE file;
    /* Only with the right to read can a console be told from other devices. */
    const bool is_screen = !_stricmp(path, "CON") || !_stricmp(path, "CONOUT$");
    const bool opened = is_screen ? open_existing("CONOUT$", GENERIC_READ | GENERIC_WRITE, &file)
                                  : open_existing(path, GENERIC_WRITE, &file);
    return opened ? descriptor_of(file) : -1;
}

size_t wait_for_room(int descriptor, int milliseconds)
{
    (void)descriptor, (void)milliseconds;
    return MOST_AT_ONCE;
}

/* How many of the last bytes begin a character, and do not finish it. */
static size_t unfinished_size(const uint8_t *text, size_t size)
{
    for (size_t back = 1; back <= 3 && back <= size; back++) {
        const uint8_t byte = text[size - back];
        if ((byte & 0xc0) == 0x80) continue;
        return back < (byte >= 0xf0 ? 4u : byte >= 0xe0 ? 3u : byte >= 0xc0 ? 2u : 1u) ? back : 0;
    }
    return 0;
}

/* Wide characters show whatever the console's code page is. */
static ptrdiff_t write_console(HANDLE console, const char *bytes, size_t size)
{
    if (size > CONSOLE_PIECE) size = CONSOLE_PIECE;
    const size_t unfinished = unfinished_size((const uint8_t *)bytes, size);
    if (unfinished < size) size -= unfinished;
    wchar_t units[CONSOLE_PIECE];
    DWORD count = (DWORD)MultiByteToWideChar(CP_UTF8, 0, bytes, (int)size, units, CONSOLE_PIECE);
    return succeeds(WriteConsoleW(console, units, count, &count, NULL)) ? (ptrdiff_t)size : -1;
}

ptrdiff_t write_some(int descriptor, const void *bytes, size_t size)
{
    const HANDLE file = handle_of(descriptor);
    if (is_console(file)) return write_console(file, bytes, size);
    DWORD count = size < MOST_AT_ONCE ? (DWORD)size : MOST_AT_ONCE;
    return succeeds(WriteFile(file, bytes, count, &count, NULL)) ? (ptrdiff_t)count : -1;
}

int copy_descriptor(int descriptor)
{
    const HANDLE self = GetCurrentProcess();
    HANDLE copy;
    return succeeds(DuplicateHandle(self, handle_of(descriptor), self, &copy, 0, FALSE,
                                    DUPLICATE_SAME_ACCESS))
               ? descriptor_of(copy)
               : -1;
}

void close_descriptor(int descriptor)
{
    _close(descriptor);
}

/* A new file in the folder of the draft's target. */
static int create_beside(draft *d, SECURITY_ATTRIBUTES *security, DWORD traits)
{
    for (int attempt = 0;; attempt++) {
        snprintf(d->path, sizeof d->path, "%.*s.boucle-%lu-%lu-%d",
                 (int)(last_name(d->target) - d->target), d->target, GetCurrentProcessId(),
                 GetCurrentThreadId(), attempt);
        wide_path full;
        if (!resolve(d->path, &full)) return -1;
        const HANDLE file = CreateFileW(full.text, GENERIC_READ | GENERIC_WRITE, SHARED, security,
                                        CREATE_NEW, traits, NULL);
        if (succeeds(file != INVALID_HANDLE_VALUE)) return descriptor_of(file);
        if (errno != EEXIST) return -1;
    }
}

int draft_open(draft *d, bool inherits)
{
    wide_path target;
    uint64_t permissions[1024];
    SECURITY_ATTRIBUTES security = {sizeof security, permissions, FALSE};
    DWORD size;
    inherits = inherits && resolve(d->target, &target) &&
               GetFileSecurityW(target.text, DACL_SECURITY_INFORMATION, permissions,
                                sizeof permissions, &size);
    return create_beside(d, inherits ? &security : NULL, FILE_ATTRIBUTE_NORMAL);
}

/* A file cannot be replaced while it is open, as by another worker or a virus scanner. */
static bool move_patiently(const char *from, const char *to)
{
    enum { ATTEMPTS = 100, ATTEMPT_MS = 20 };
    wide_path old, new;
    if (!resolve(from, &old) || !resolve(to, &new)) return false;
    for (int attempt = 1;; attempt++) {
        if (succeeds(MoveFileExW(old.text, new.text,
                                 MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH)))
            return true;
        if (attempt == ATTEMPTS || (errno != EACCES && errno != EBUSY)) return false;
        Sleep(ATTEMPT_MS);
    }
}

static void remove_file(const char *path)
{
    const int cause = errno;
    wide_path full;
    if (resolve(path, &full)) DeleteFileW(full.text);
    errno = cause;
}

bool draft_commit(const draft *d, int descriptor)
{
    /* A network drive may tell only now that a write failed. Some file systems cannot flush. */
    const DWORD error = FlushFileBuffers(handle_of(descriptor)) ? 0 : GetLastError();
    const bool stored = !error || error == ERROR_INVALID_FUNCTION || error == ERROR_NOT_SUPPORTED;
    _close(descriptor);
    if (stored ? move_patiently(d->path, d->target) : fail(cause_of(error))) return true;
    remove_file(d->path);
    return false;
}

void draft_discard(const draft *d, int descriptor)
{
    _close(descriptor);
    remove_file(d->path);
}

void sync_folder(const char *path)
{
    (void)path; /* the move was written through */
}

static FILE *stream_of(int descriptor, const char *mode)
{
    FILE *stream = descriptor < 0 ? NULL : _fdopen(descriptor, mode);
    if (!stream && descriptor >= 0) _close(descriptor);
    return stream;
}

/* tmpfile would put it in the root of the drive, where most users may not write. */
FILE *open_scratch_file(void)
{
    wchar_t folder[MAX_PATH + 2];
    draft d;
    if (!succeeds(GetTempPathW(MAX_PATH + 2, folder) != 0) || !narrow(folder, d.target))
        return NULL;
    return stream_of(create_beside(&d, NULL, FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE),
                     "w+b");
}

/* ---- For programs ---- */

/* The C runtime's own splitting of the command line, for which MinGW has no header. */
int __wgetmainargs(int *count, wchar_t ***words, wchar_t ***environment, int expand, int *mode);

bool start_program(int *count, char ***words)
{
    for (int stream = STANDARD_INPUT; stream <= STANDARD_ERROR; stream++)
        _setmode(stream, _O_BINARY);
    wchar_t **wide, **environment;
    if (__wgetmainargs(count, &wide, &environment, false, &(int){0}) < 0) return false;
    size_t room = 0;
    for (int i = 0; i < *count; i++) room += 3 * wcslen(wide[i]) + 1;
    *words = calloc(1, ((size_t)*count + 1) * sizeof **words + room);
    if (!*words) return false;
    char *next = (char *)(*words + *count + 1), *const end = next + room;
    for (int i = 0; i < *count; i++) {
        (*words)[i] = next;
        next += WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, next, (int)(end - next), NULL, NULL);
    }
    return true;
}

FILE *open_for_stdio(const char *path)
{
    HANDLE file;
    return open_existing(path, GENERIC_READ, &file) ? stream_of(descriptor_of(file), "rb") : NULL;
}

static void (*stop_handler)(int signal_number);

static BOOL WINAPI take_console_event(DWORD event)
{
    const bool is_key = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
    stop_handler(is_key ? SIGINT : SIGTERM);
    /* The window is closing. Windows allows a few seconds, but only until this returns. */
    if (!is_key) Sleep(INFINITE);
    return TRUE;
}

void catch_stop_signals(void (*handler)(int signal_number))
{
    stop_handler = handler;
    SetConsoleCtrlHandler(take_console_event, TRUE);
}

void die_by(int signal_number)
{
    (void)signal_number;
    ExitProcess(STATUS_CONTROL_C_EXIT);
}

void die_by_closed_pipe(void)
{
}

bool is_terminal(int descriptor)
{
    return is_console(handle_of(descriptor));
}

int terminal_width(void)
{
    CONSOLE_SCREEN_BUFFER_INFO screen;
    return GetConsoleScreenBufferInfo(handle_of(STANDARD_ERROR), &screen) ? screen.dwSize.X : 0;
}

void erase_rest_of_line(void)
{
    const HANDLE console = handle_of(STANDARD_ERROR);
    CONSOLE_SCREEN_BUFFER_INFO screen;
    DWORD count;
    if (GetConsoleScreenBufferInfo(console, &screen))
        FillConsoleOutputCharacterW(console, ' ',
                                    (DWORD)(screen.dwSize.X - screen.dwCursorPosition.X),
                                    screen.dwCursorPosition, &count);
}
