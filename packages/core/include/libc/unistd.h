/* The POSIX basics. Windows has this file too, because headers configured elsewhere include it. */
#pragma once

#include <stddef.h>
#include <sys/types.h>
#include "detail/seek.h"

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4

#if defined(__APPLE__)
#define _POSIX_VERSION 200112L
#define _POSIX_THREADS 200112L
#elif defined(__linux__)
#define _POSIX_VERSION 200809L
#define _POSIX_THREADS 200809L
#endif

#ifndef _WIN32
typedef __INTPTR_TYPE__ intptr_t;
typedef unsigned int socklen_t;

__BINDLOOM_BEGIN_C
ssize_t read(int, void *, size_t), write(int, const void *, size_t);
off_t lseek(int, off_t, int);
int close(int), dup(int), dup2(int, int), isatty(int), pipe(int[2]);
int access(const char *, int), unlink(const char *), usleep(useconds_t);
unsigned sleep(unsigned);
char *getcwd(char *, size_t);
pid_t getpid(void);
long sysconf(int);
__BINDLOOM_END_C
#endif
