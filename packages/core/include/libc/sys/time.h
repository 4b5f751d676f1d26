/* struct timeval, which on Windows belongs to Winsock. */
#pragma once

#include <time.h>

#ifdef _WIN32
#include "../../windows/detail/timeval.h"
#else
#include <sys/select.h>

struct timezone {
  int tz_minuteswest, tz_dsttime;
};

struct itimerval {
  struct timeval it_interval, it_value;
};

__BINDLOOM_BEGIN_C
int gettimeofday(struct timeval *, void *);
__BINDLOOM_END_C
#endif
