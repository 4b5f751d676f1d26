/* The POSIX system types. Windows has only the few that the UCRT defines, and ssize_t. */
#pragma once

#include "../detail/time-types.h"

#ifdef _WIN32
typedef unsigned short _ino_t, ino_t;
typedef unsigned int _dev_t, dev_t;
#ifndef _OFF_T_DEFINED
#define _OFF_T_DEFINED
typedef long _off_t, off_t;
#endif
/* The UCRT has no ssize_t. This is SSIZE_T, the type that headers for MSVC usually give it. */
#if !defined(_SSIZE_T_DEFINED) && !defined(ssize_t)
#define _SSIZE_T_DEFINED
#ifdef _WIN64
typedef long long ssize_t;
#else
typedef long ssize_t;
#endif
#endif

#else
#include "../detail/exact-width.h"
#include "../detail/offset.h"

typedef unsigned char u_char, u_int8_t;
typedef unsigned short u_short, ushort, u_int16_t;
typedef unsigned int u_int, uint, u_int32_t;
typedef unsigned long u_long;
typedef __UINT64_TYPE__ u_int64_t;
typedef char *caddr_t;
typedef int pid_t, key_t;
typedef unsigned int uid_t, gid_t, id_t, useconds_t;

#ifdef __APPLE__
typedef long intptr_t;
typedef unsigned long uintptr_t;
typedef long long blkcnt_t;
typedef int dev_t, blksize_t, suseconds_t, errno_t;
typedef unsigned long long ino_t;
typedef unsigned short mode_t, nlink_t;
typedef unsigned int fsblkcnt_t, fsfilcnt_t;
#else
typedef unsigned long ulong;
typedef __UINT64_TYPE__ dev_t;
typedef __INT64_TYPE__ loff_t;
typedef unsigned int mode_t;
#ifdef __BINDLOOM_WIDE_OFFSETS
typedef long long blkcnt_t;
typedef unsigned long long ino_t, fsblkcnt_t, fsfilcnt_t;
#else
typedef long blkcnt_t;
typedef unsigned long ino_t, fsblkcnt_t, fsfilcnt_t;
#endif
#ifdef _LARGEFILE64_SOURCE
typedef __UINT64_TYPE__ ino64_t;
#endif
typedef long suseconds_t;
#ifdef __x86_64__
typedef unsigned long nlink_t;
#else
typedef unsigned int nlink_t;
#endif
#ifdef __aarch64__
typedef int blksize_t;
#else
typedef long blksize_t;
#endif
#endif

#include "../detail/byte-order.h"
#include "../detail/select.h"
#include "../detail/thread-types.h"
#endif
