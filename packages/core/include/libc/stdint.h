/* Integers of known width. */
#pragma once

#include "detail/base.h"
#include "detail/exact-width.h"
#include "detail/wchar-limits.h"

/* Headers that carry their own copy of these types test the real include guards. */
#if defined(_WIN32)
#define _STDINT
#elif defined(__APPLE__)
#define _STDINT_H_
#else
#define _STDINT_H 1
#endif

typedef unsigned char uint8_t;
typedef unsigned short uint16_t;
typedef unsigned int uint32_t;
typedef __UINT64_TYPE__ uint64_t;
typedef __INTPTR_TYPE__ intptr_t;
typedef __UINTPTR_TYPE__ uintptr_t;
typedef __INTMAX_TYPE__ intmax_t;
typedef __UINTMAX_TYPE__ uintmax_t;

#define INT8_C(value) value
#define INT16_C(value) value
#define INT32_C(value) value
#define UINT8_C(value) value
#define UINT16_C(value) value
#define UINT32_C(value) value##U
#if defined(__LP64__) && !defined(__APPLE__)
#define INT64_C(value) value##L
#define UINT64_C(value) value##UL
#else
#define INT64_C(value) value##LL
#define UINT64_C(value) value##ULL
#endif
#ifdef __LP64__
#define INTMAX_C(value) value##L
#define UINTMAX_C(value) value##UL
#else
#define INTMAX_C(value) value##LL
#define UINTMAX_C(value) value##ULL
#endif

#define INT8_MIN (-__INT8_MAX__ - 1)
#define INT8_MAX __INT8_MAX__
#define UINT8_MAX __UINT8_MAX__
#define INT16_MIN (-__INT16_MAX__ - 1)
#define INT16_MAX __INT16_MAX__
#define UINT16_MAX __UINT16_MAX__
#define INT32_MIN (-__INT32_MAX__ - 1)
#define INT32_MAX __INT32_MAX__
#define UINT32_MAX __UINT32_MAX__
#define INT64_MIN (-__INT64_MAX__ - 1)
#define INT64_MAX __INT64_MAX__
#define UINT64_MAX __UINT64_MAX__
#define INTPTR_MIN (-__INTPTR_MAX__ - 1)
#define INTPTR_MAX __INTPTR_MAX__
#define UINTPTR_MAX __UINTPTR_MAX__
#define INTMAX_MIN (-__INTMAX_MAX__ - 1)
#define INTMAX_MAX __INTMAX_MAX__
#define UINTMAX_MAX __UINTMAX_MAX__
#define PTRDIFF_MIN (-__PTRDIFF_MAX__ - 1)
#define PTRDIFF_MAX __PTRDIFF_MAX__
#define SIZE_MAX __SIZE_MAX__
#define SIG_ATOMIC_MIN INT32_MIN
#define SIG_ATOMIC_MAX INT32_MAX
#if defined(_WIN32)
#define WINT_MIN 0
#define WINT_MAX 0xffff
#elif defined(__APPLE__)
#define WINT_MIN INT32_MIN
#define WINT_MAX INT32_MAX
#else
#define WINT_MIN 0U
#define WINT_MAX UINT32_MAX
#endif

typedef int8_t int_least8_t;
typedef uint8_t uint_least8_t;
#define INT_LEAST8_MIN INT8_MIN
#define INT_LEAST8_MAX INT8_MAX
#define UINT_LEAST8_MAX UINT8_MAX
typedef int16_t int_least16_t;
typedef uint16_t uint_least16_t;
#define INT_LEAST16_MIN INT16_MIN
#define INT_LEAST16_MAX INT16_MAX
#define UINT_LEAST16_MAX UINT16_MAX
typedef int32_t int_least32_t;
typedef uint32_t uint_least32_t;
#define INT_LEAST32_MIN INT32_MIN
#define INT_LEAST32_MAX INT32_MAX
#define UINT_LEAST32_MAX UINT32_MAX
typedef int64_t int_least64_t;
typedef uint64_t uint_least64_t;
#define INT_LEAST64_MIN INT64_MIN
#define INT_LEAST64_MAX INT64_MAX
#define UINT_LEAST64_MAX UINT64_MAX

typedef int8_t int_fast8_t;
typedef uint8_t uint_fast8_t;
#define INT_FAST8_MIN INT8_MIN
#define INT_FAST8_MAX INT8_MAX
#define UINT_FAST8_MAX UINT8_MAX
typedef int64_t int_fast64_t;
typedef uint64_t uint_fast64_t;
#define INT_FAST64_MIN INT64_MIN
#define INT_FAST64_MAX INT64_MAX
#define UINT_FAST64_MAX UINT64_MAX

/* The middle two differ: as wide as a pointer in glibc, int in the UCRT, exact on macOS. */
#if defined(__linux__) && defined(__LP64__)
typedef int64_t int_fast16_t;
typedef uint64_t uint_fast16_t;
#define INT_FAST16_MIN INT64_MIN
#define INT_FAST16_MAX INT64_MAX
#define UINT_FAST16_MAX UINT64_MAX
typedef int64_t int_fast32_t;
typedef uint64_t uint_fast32_t;
#define INT_FAST32_MIN INT64_MIN
#define INT_FAST32_MAX INT64_MAX
#define UINT_FAST32_MAX UINT64_MAX
#else
typedef int32_t int_fast32_t;
typedef uint32_t uint_fast32_t;
#define INT_FAST32_MIN INT32_MIN
#define INT_FAST32_MAX INT32_MAX
#define UINT_FAST32_MAX UINT32_MAX
#ifdef __APPLE__
typedef int16_t int_fast16_t;
typedef uint16_t uint_fast16_t;
#define INT_FAST16_MIN INT16_MIN
#define INT_FAST16_MAX INT16_MAX
#define UINT_FAST16_MAX UINT16_MAX
#else
typedef int32_t int_fast16_t;
typedef uint32_t uint_fast16_t;
#define INT_FAST16_MIN INT32_MIN
#define INT_FAST16_MAX INT32_MAX
#define UINT_FAST16_MAX UINT32_MAX
#endif
#endif
