#include "probe.h"
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static void *remembered;

int peek(void *bytes, int index) { return ((volatile unsigned char *)bytes)[index]; }
void poke(void *bytes, int index, int value) { ((unsigned char *)bytes)[index] = (unsigned char)value; }
void transfer(void *target, void *source, int count) { memmove(target, source, (size_t)count); }
void keep(void *bytes) { remembered = bytes; }
void *kept(void) { return remembered; }
void call_back(void (*callback)(void)) { callback(); }
int measure(const char *text) { return (int)strlen(text); }

int run_away(void *bytes)
{
    for (int index = 0;; index++)
        if (peek(bytes, index) == 77) return index;
}

static void *peek_first(void *bytes) { return (void *)(size_t)peek(bytes, 0); }

int peek_on_thread(void *bytes, int index)
{
    pthread_t thread;
    void *result;
    pthread_create(&thread, NULL, peek_first, (char *)bytes + index);
    pthread_join(thread, &result);
    return (int)(size_t)result;
}

void read_zeros(void *bytes, int count)
{
    int file = open("/dev/zero", O_RDONLY);
    if (read(file, bytes, (size_t)count) < 0) perror("read");
    close(file);
}

int foreign_fault(void) { return peek(mmap(NULL, 1, PROT_READ, MAP_SHARED, fileno(tmpfile()), 0), 0); }
