/* The storage of a set of signals on Linux and macOS. */
#pragma once

#ifdef __APPLE__
typedef unsigned int __sigset_t;
#else
typedef struct {
  unsigned long __val[128 / sizeof(long)];
} __sigset_t;
#endif
