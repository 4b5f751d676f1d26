/* The flags of open(). */
#pragma once

#include <sys/types.h>

#define O_RDONLY 0
#define O_WRONLY 1
#define O_RDWR 2

#if defined(_WIN32)
#define O_APPEND 0x8
#define O_RANDOM 0x10
#define O_SEQUENTIAL 0x20
#define O_TEMPORARY 0x40
#define O_NOINHERIT 0x80
#define O_CREAT 0x100
#define O_TRUNC 0x200
#define O_EXCL 0x400
#define O_TEXT 0x4000
#define O_BINARY 0x8000
#define _O_RDONLY O_RDONLY
#define _O_WRONLY O_WRONLY
#define _O_RDWR O_RDWR
#define _O_APPEND O_APPEND
#define _O_CREAT O_CREAT
#define _O_TRUNC O_TRUNC
#define _O_EXCL O_EXCL
#define _O_TEXT O_TEXT
#define _O_BINARY O_BINARY
#elif defined(__APPLE__)
#define O_ACCMODE 3
#define O_NONBLOCK 0x4
#define O_APPEND 0x8
#define O_ASYNC 0x40
#define O_SYNC 0x80
#define O_NOFOLLOW 0x100
#define O_CREAT 0x200
#define O_TRUNC 0x400
#define O_EXCL 0x800
#define O_NOCTTY 0x20000
#define O_DIRECTORY 0x100000
#define O_DSYNC 0x400000
#define O_CLOEXEC 0x1000000
#else
#define O_ACCMODE 3
#define O_CREAT 0x40
#define O_EXCL 0x80
#define O_NOCTTY 0x100
#define O_TRUNC 0x200
#define O_APPEND 0x400
#define O_NONBLOCK 0x800
#define O_DSYNC 0x1000
#define O_ASYNC 0x2000
#define O_CLOEXEC 0x80000
#define O_SYNC 0x101000
#ifdef __x86_64__
#define O_DIRECTORY 0x10000
#define O_NOFOLLOW 0x20000
#else
#define O_DIRECTORY 0x4000
#define O_NOFOLLOW 0x8000
#endif
#endif

#ifndef _WIN32
__BINDLOOM_BEGIN_C
int open(const char *, int, ...), fcntl(int, int, ...);
__BINDLOOM_END_C
#endif
