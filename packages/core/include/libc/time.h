/* Calendar time and clocks. */
#pragma once

#include "detail/time-types.h"

#define TIME_UTC 1

#if defined(_WIN32)
#define CLOCKS_PER_SEC ((clock_t)1000)
#ifndef _CRT_NO_TIME_T
struct timespec {
  time_t tv_sec;
  long tv_nsec;
};
#endif
#else
#define CLOCKS_PER_SEC ((clock_t)1000000)
#ifdef __APPLE__
typedef enum { _CLOCK_REALTIME = 0, _CLOCK_MONOTONIC = 6 } clockid_t;
#define CLOCK_REALTIME _CLOCK_REALTIME
#define CLOCK_MONOTONIC _CLOCK_MONOTONIC
#else
typedef int pid_t;
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#endif
#endif

struct tm {
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
#if defined(__APPLE__)
  long tm_gmtoff;
  char *tm_zone;
#elif defined(__linux__)
  long tm_gmtoff;
  const char *tm_zone;
#endif
};

__BINDLOOM_BEGIN_C
clock_t clock(void);
time_t time(time_t *), mktime(struct tm *);
double difftime(time_t, time_t);
struct tm *gmtime(const time_t *), *localtime(const time_t *);
char *asctime(const struct tm *), *ctime(const time_t *);
size_t strftime(char *, size_t, const char *, const struct tm *);
#ifndef _WIN32
struct tm *gmtime_r(const time_t *, struct tm *), *localtime_r(const time_t *, struct tm *);
int clock_gettime(clockid_t, struct timespec *);
int nanosleep(const struct timespec *, struct timespec *);
#endif
__BINDLOOM_END_C
