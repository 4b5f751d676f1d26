/* The types of select() on Linux and macOS. Only sys/types.h includes this file. */
#pragma once

struct timeval {
  time_t tv_sec;
  suseconds_t tv_usec;
};

#define FD_SETSIZE 1024

#ifdef __APPLE__
typedef struct fd_set {
  int fds_bits[FD_SETSIZE / 32];
} fd_set;
typedef unsigned int sigset_t;
#else
typedef struct {
#if defined(_GNU_SOURCE) || defined(_XOPEN_SOURCE)
  long fds_bits[FD_SETSIZE / __WORDSIZE];
#else
  long __fds_bits[FD_SETSIZE / __WORDSIZE];
#endif
} fd_set;
typedef struct {
  unsigned long __val[1024 / __WORDSIZE];
} __sigset_t;
typedef __sigset_t sigset_t;
#endif
