/* Allocation, conversion and process control. */
#pragma once

#include "detail/base.h"
#define __need_wchar_t
#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1

#ifdef _WIN32
#include <limits.h>
#define RAND_MAX 0x7fff
#define _MAX_PATH 260
#define _MAX_DRIVE 3
#define _MAX_DIR 256
#define _MAX_FNAME 256
#define _MAX_EXT 256
#define _countof(array) (sizeof(array) / sizeof((array)[0]))
#else
#include <alloca.h>
#include <sys/types.h>
#define RAND_MAX 2147483647
#endif
#ifdef __APPLE__
#include <stdint.h>
#endif

#ifdef _WIN32
#define __BINDLOOM_TAG(name) name
#else
#define __BINDLOOM_TAG(name)
#endif
typedef struct __BINDLOOM_TAG(_div_t) { int quot, rem; } div_t;
typedef struct __BINDLOOM_TAG(_ldiv_t) { long quot, rem; } ldiv_t;
typedef struct __BINDLOOM_TAG(_lldiv_t) { long long quot, rem; } lldiv_t;
#undef __BINDLOOM_TAG

__BINDLOOM_BEGIN_C
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), free(void *);
void abort(void) __attribute__((__noreturn__));
void exit(int) __attribute__((__noreturn__));
void _Exit(int) __attribute__((__noreturn__));
int atexit(void (*)(void)), system(const char *);
char *getenv(const char *);
int atoi(const char *);
long atol(const char *), strtol(const char *, char **, int);
long long atoll(const char *), strtoll(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
float strtof(const char *, char **);
double atof(const char *), strtod(const char *, char **);
long double strtold(const char *, char **);
int abs(int), rand(void);
long labs(long);
long long llabs(long long);
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);
void srand(unsigned);
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
size_t mbstowcs(wchar_t *, const char *, size_t), wcstombs(char *, const wchar_t *, size_t);
#ifdef _WIN32
void *_aligned_malloc(size_t, size_t), _aligned_free(void *);
unsigned short _byteswap_ushort(unsigned short);
unsigned long _byteswap_ulong(unsigned long);
unsigned long long _byteswap_uint64(unsigned long long);
#else
void *aligned_alloc(size_t, size_t);
int posix_memalign(void **, size_t, size_t);
int setenv(const char *, const char *, int), unsetenv(const char *);
#endif
__BINDLOOM_END_C

#ifdef __cplusplus
extern "C++" {
long abs(long);
long long abs(long long);
float abs(float);
double abs(double);
long double abs(long double);
}
#endif
