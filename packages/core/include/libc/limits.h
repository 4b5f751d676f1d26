/* The C library's limits. The compiler's limits.h adds those of the integer types. */
#pragma once

#include "detail/glibc-identity.h"

#if defined(_WIN32)
#define MB_LEN_MAX 5
#define _I64_MIN (-9223372036854775807LL - 1)
#define _I64_MAX 9223372036854775807LL
#define _UI64_MAX 0xffffffffffffffffULL
#elif defined(__APPLE__)
#define MB_LEN_MAX 6
#define PATH_MAX 1024
#define NAME_MAX 255
#define PIPE_BUF 512
#define SSIZE_MAX __LONG_MAX__
#else
#define MB_LEN_MAX 16
#define PATH_MAX 4096
#define NAME_MAX 255
#define PIPE_BUF 4096
#define HOST_NAME_MAX 64
#define LOGIN_NAME_MAX 256
#define SSIZE_MAX __LONG_MAX__
#endif
