/* Streams. */
#pragma once

#include <stdarg.h>
#include "detail/base.h"
#include "detail/file.h"
#include "detail/seek.h"

#define EOF (-1)

/* Headers such as gmp.h test the real include guards to learn whether FILE exists. */
#if defined(_WIN32)
#define _INC_STDIO
#define BUFSIZ 512
#define FILENAME_MAX 260
#define FOPEN_MAX 20
#define _IOFBF 0
#define _IOLBF 64
#define _IONBF 4
typedef long long fpos_t;
#else
#include "detail/offset.h"
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
#ifdef __APPLE__
#define _STDIO_H_
#define BUFSIZ 1024
#define FILENAME_MAX 1024
#define FOPEN_MAX 20
typedef long long fpos_t;
#else
#include "detail/mbstate.h"
#define _STDIO_H 1
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#if defined(_FILE_OFFSET_BITS) && _FILE_OFFSET_BITS == 64
typedef struct _G_fpos64_t {
#else
typedef struct _G_fpos_t {
#endif
  off_t __pos;
  __mbstate_t __state;
} fpos_t;
#endif
#endif

__BINDLOOM_BEGIN_C
#if defined(_WIN32)
FILE *__acrt_iob_func(unsigned);
#define stdin (__acrt_iob_func(0))
#define stdout (__acrt_iob_func(1))
#define stderr (__acrt_iob_func(2))
int _fileno(FILE *);
int _snprintf(char *, size_t, const char *, ...);
int _vsnprintf(char *, size_t, const char *, va_list);
int sprintf_s(char *, size_t, const char *, ...);
errno_t fopen_s(FILE **, const char *, const char *);
#elif defined(__APPLE__)
extern FILE *__stdinp, *__stdoutp, *__stderrp;
#define stdin __stdinp
#define stdout __stdoutp
#define stderr __stderrp
#else
extern FILE *stdin, *stdout, *stderr;
#endif

FILE *fopen(const char *, const char *), *freopen(const char *, const char *, FILE *);
FILE *fdopen(int, const char *), *tmpfile(void);
int fclose(FILE *), fflush(FILE *), feof(FILE *), ferror(FILE *), fileno(FILE *);
void clearerr(FILE *), rewind(FILE *), perror(const char *), setbuf(FILE *, char *);
int setvbuf(FILE *, char *, int, size_t);
int remove(const char *), rename(const char *, const char *);
size_t fread(void *, size_t, size_t, FILE *), fwrite(const void *, size_t, size_t, FILE *);
int fseek(FILE *, long, int), fgetpos(FILE *, fpos_t *), fsetpos(FILE *, const fpos_t *);
long ftell(FILE *);
int fgetc(FILE *), getc(FILE *), getchar(void), ungetc(int, FILE *);
int fputc(int, FILE *), putc(int, FILE *), putchar(int);
char *fgets(char *, int, FILE *);
int fputs(const char *, FILE *), puts(const char *);
int printf(const char *, ...), vprintf(const char *, va_list);
int fprintf(FILE *, const char *, ...), vfprintf(FILE *, const char *, va_list);
int sprintf(char *, const char *, ...), vsprintf(char *, const char *, va_list);
int snprintf(char *, size_t, const char *, ...), vsnprintf(char *, size_t, const char *, va_list);
int scanf(const char *, ...), fscanf(FILE *, const char *, ...);
int sscanf(const char *, const char *, ...), vsscanf(const char *, const char *, va_list);
__BINDLOOM_END_C
