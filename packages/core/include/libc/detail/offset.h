/* off_t and ssize_t on Linux and macOS, which stdio.h provides without the rest of sys/types.h. */
#pragma once

#include "base.h"

typedef __PTRDIFF_TYPE__ ssize_t;
#if defined(__APPLE__) || defined(__BINDLOOM_WIDE_OFFSETS)
typedef long long off_t;
#else
typedef long off_t;
#endif
#if defined(__linux__) && defined(_LARGEFILE64_SOURCE)
typedef __INT64_TYPE__ off64_t;
#endif
