/* Runs a fuzz target on the files that are named, without libFuzzer. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static int replay(const char *path)
{
    FILE *file = fopen(path, "rb");
    const long size = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    uint8_t *bytes = size >= 0 ? malloc((size_t)size + !size) : NULL;
    if (bytes) rewind(file);
    const int failed = !bytes || fread(bytes, 1, (size_t)size, file) != (size_t)size;
    if (failed)
        perror(path);
    else
        LLVMFuzzerTestOneInput(bytes, (size_t)size);
    free(bytes);
    if (file) fclose(file);
    return failed;
}

int main(int count, char **arguments)
{
    for (int i = 1; i < count; i++)
        if (puts(arguments[i]) < 0 || fflush(stdout) || replay(arguments[i])) return 1;
    return count < 2; /* an empty corpus would prove nothing */
}
