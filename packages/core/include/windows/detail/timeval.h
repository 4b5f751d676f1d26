/* Winsock's timeval has 32-bit members on every architecture. */
#pragma once

#ifndef _TIMEVAL_DEFINED
#define _TIMEVAL_DEFINED
struct timeval {
  long tv_sec, tv_usec;
};
#endif
