/* Format strings for the integers of known width. */
#pragma once

#include <stdint.h>

#if defined(_WIN64)
#define __BINDLOOM_64 "ll"
#define __BINDLOOM_MAX "ll"
#define __BINDLOOM_PTR "ll"
#elif defined(__APPLE__)
#define __BINDLOOM_64 "ll"
#define __BINDLOOM_MAX "j"
#define __BINDLOOM_PTR "l"
#elif defined(__LP64__)
#define __BINDLOOM_64 "l"
#define __BINDLOOM_MAX "l"
#define __BINDLOOM_PTR "l"
#else
#define __BINDLOOM_64 "ll"
#define __BINDLOOM_MAX "ll"
#define __BINDLOOM_PTR ""
#endif

/* glibc prints the narrow types as the int they are promoted to. */
#ifdef __linux__
#define __BINDLOOM_8 ""
#define __BINDLOOM_16 ""
#else
#define __BINDLOOM_8 "hh"
#define __BINDLOOM_16 "h"
#endif

#define PRId8 __BINDLOOM_8 "d"
#define PRIi8 __BINDLOOM_8 "i"
#define PRIo8 __BINDLOOM_8 "o"
#define PRIu8 __BINDLOOM_8 "u"
#define PRIx8 __BINDLOOM_8 "x"
#define PRIX8 __BINDLOOM_8 "X"
#define PRId16 __BINDLOOM_16 "d"
#define PRIi16 __BINDLOOM_16 "i"
#define PRIo16 __BINDLOOM_16 "o"
#define PRIu16 __BINDLOOM_16 "u"
#define PRIx16 __BINDLOOM_16 "x"
#define PRIX16 __BINDLOOM_16 "X"
#define PRId32 "d"
#define PRIi32 "i"
#define PRIo32 "o"
#define PRIu32 "u"
#define PRIx32 "x"
#define PRIX32 "X"
#define PRId64 __BINDLOOM_64 "d"
#define PRIi64 __BINDLOOM_64 "i"
#define PRIo64 __BINDLOOM_64 "o"
#define PRIu64 __BINDLOOM_64 "u"
#define PRIx64 __BINDLOOM_64 "x"
#define PRIX64 __BINDLOOM_64 "X"
#define PRIdMAX __BINDLOOM_MAX "d"
#define PRIiMAX __BINDLOOM_MAX "i"
#define PRIoMAX __BINDLOOM_MAX "o"
#define PRIuMAX __BINDLOOM_MAX "u"
#define PRIxMAX __BINDLOOM_MAX "x"
#define PRIXMAX __BINDLOOM_MAX "X"
#define PRIdPTR __BINDLOOM_PTR "d"
#define PRIiPTR __BINDLOOM_PTR "i"
#define PRIoPTR __BINDLOOM_PTR "o"
#define PRIuPTR __BINDLOOM_PTR "u"
#define PRIxPTR __BINDLOOM_PTR "x"
#define PRIXPTR __BINDLOOM_PTR "X"

#define SCNd8 "hhd"
#define SCNi8 "hhi"
#define SCNo8 "hho"
#define SCNu8 "hhu"
#define SCNx8 "hhx"
#define SCNd16 "hd"
#define SCNi16 "hi"
#define SCNo16 "ho"
#define SCNu16 "hu"
#define SCNx16 "hx"
#define SCNd32 "d"
#define SCNi32 "i"
#define SCNo32 "o"
#define SCNu32 "u"
#define SCNx32 "x"
#define SCNd64 __BINDLOOM_64 "d"
#define SCNi64 __BINDLOOM_64 "i"
#define SCNo64 __BINDLOOM_64 "o"
#define SCNu64 __BINDLOOM_64 "u"
#define SCNx64 __BINDLOOM_64 "x"
#define SCNdMAX __BINDLOOM_MAX "d"
#define SCNiMAX __BINDLOOM_MAX "i"
#define SCNoMAX __BINDLOOM_MAX "o"
#define SCNuMAX __BINDLOOM_MAX "u"
#define SCNxMAX __BINDLOOM_MAX "x"
#define SCNdPTR __BINDLOOM_PTR "d"
#define SCNiPTR __BINDLOOM_PTR "i"
#define SCNoPTR __BINDLOOM_PTR "o"
#define SCNuPTR __BINDLOOM_PTR "u"
#define SCNxPTR __BINDLOOM_PTR "x"

__BINDLOOM_BEGIN_C
intmax_t imaxabs(intmax_t), strtoimax(const char *, char **, int);
uintmax_t strtoumax(const char *, char **, int);
__BINDLOOM_END_C
