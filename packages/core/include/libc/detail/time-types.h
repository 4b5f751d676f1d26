/* time_t and the types built on it, which several headers share. */
#pragma once

#include "base.h"

#if defined(__BINDLOOM_WIDE_TIME)
typedef long long time_t;
#elif !defined(_WIN32)
typedef long time_t;
#endif

#ifdef __APPLE__
typedef unsigned long clock_t;
#else
typedef long clock_t;
#endif

#ifdef __linux__
typedef int clockid_t;
typedef void *timer_t;
#endif

#ifndef _WIN32
struct timespec {
  time_t tv_sec;
  long tv_nsec;
};
#endif
