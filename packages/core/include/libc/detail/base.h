/* What every header of the C library starts from: size_t, NULL and the widths that options change. */
#pragma once

#if !defined(_WIN32) && !defined(__linux__) && !defined(__APPLE__)
#error "Bindloom's portable headers know Windows, Linux and macOS only. Give this target a sysroot."
#endif

#include "glibc-identity.h"
#include "linkage.h"

#ifdef _WIN32
/* Every UCRT header brings these, and the SAL macros. */
#include <stdarg.h>
#include <stddef.h>
#include "../../windows/sal.h"
typedef int errno_t;
typedef size_t rsize_t;
typedef unsigned short wint_t;
typedef unsigned short wctype_t;
typedef long __time32_t;
typedef long long __time64_t;
#if defined(_USE_32BIT_TIME_T) && !defined(_WIN64)
typedef __time32_t time_t;
#else
typedef __time64_t time_t;
#endif
#else
#define __need_size_t
#define __need_NULL
#include <stddef.h>
#endif

#ifdef __linux__
#ifdef __LP64__
#define __WORDSIZE 64
#else
#define __WORDSIZE 32
#if defined(_FILE_OFFSET_BITS) && _FILE_OFFSET_BITS == 64
#define __BINDLOOM_WIDE_OFFSETS
#endif
#if defined(_TIME_BITS) && _TIME_BITS == 64
#define __BINDLOOM_WIDE_TIME
#endif
#endif
#if defined(_GNU_SOURCE) && !defined(_LARGEFILE64_SOURCE)
#define _LARGEFILE64_SOURCE 1
#endif
#endif
