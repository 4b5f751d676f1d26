/* The types of select() on Linux and macOS. Only sys/types.h includes this file. */
#pragma once

#include "sigset.h"

typedef __sigset_t sigset_t;

struct timeval {
  time_t tv_sec;
#ifdef __BINDLOOM_WIDE_TIME
  long long tv_usec;
#else
  suseconds_t tv_usec;
#endif
};

#define FD_SETSIZE 1024

#ifdef __APPLE__
typedef struct fd_set {
  int fds_bits[FD_SETSIZE / 32];
} fd_set;
#else
typedef struct {
#if defined(_GNU_SOURCE) || defined(_XOPEN_SOURCE)
  long fds_bits[FD_SETSIZE / __WORDSIZE];
#else
  long __fds_bits[FD_SETSIZE / __WORDSIZE];
#endif
} fd_set;
#endif
