/* File status. Nearly every target orders the members differently. */
#pragma once

#include <sys/types.h>

#define S_IFMT 0170000
#define S_IFCHR 0020000
#define S_IFDIR 0040000
#define S_IFREG 0100000
#define S_IREAD 0400
#define S_IWRITE 0200
#define S_IEXEC 0100

#ifdef _WIN32
#define __BINDLOOM_STAT(size_type, time_type) \
  { \
    _dev_t st_dev; \
    _ino_t st_ino; \
    unsigned short st_mode; \
    short st_nlink, st_uid, st_gid; \
    _dev_t st_rdev; \
    size_type st_size; \
    time_type st_atime, st_mtime, st_ctime; \
  }
struct stat __BINDLOOM_STAT(long, time_t);
struct _stat64 __BINDLOOM_STAT(long long, __time64_t);
#undef __BINDLOOM_STAT

#else
#define S_IFIFO 0010000
#define S_IFBLK 0060000
#define S_IFLNK 0120000
#define S_IFSOCK 0140000
#define S_IRWXU 0700
#define S_IRUSR 0400
#define S_IWUSR 0200
#define S_IXUSR 0100
#define S_IRWXG 070
#define S_IRGRP 040
#define S_IWGRP 020
#define S_IXGRP 010
#define S_IRWXO 07
#define S_IROTH 04
#define S_IWOTH 02
#define S_IXOTH 01
#define S_ISDIR(mode) (((mode) & S_IFMT) == S_IFDIR)
#define S_ISREG(mode) (((mode) & S_IFMT) == S_IFREG)
#define S_ISLNK(mode) (((mode) & S_IFMT) == S_IFLNK)

struct stat {
  dev_t st_dev;
#if defined(__APPLE__)
  mode_t st_mode;
  nlink_t st_nlink;
  ino_t st_ino;
#elif defined(__x86_64__)
  ino_t st_ino;
  nlink_t st_nlink;
  mode_t st_mode;
#else
#if defined(__aarch64__) || defined(__BINDLOOM_WIDE_TIME)
  ino_t st_ino;
#elif defined(__BINDLOOM_WIDE_OFFSETS)
  unsigned long __pad0, __st_ino;
#else
  unsigned long __pad0;
  ino_t st_ino;
#endif
  mode_t st_mode;
  nlink_t st_nlink;
#endif
  uid_t st_uid;
  gid_t st_gid;
  dev_t st_rdev;

#ifdef __APPLE__
  struct timespec st_atimespec, st_mtimespec, st_ctimespec, st_birthtimespec;
  off_t st_size;
  blkcnt_t st_blocks;
  blksize_t st_blksize;
  unsigned int st_flags, st_gen;
  int st_lspare;
  long long st_qspare[2];
#else
#if !defined(__x86_64__) && !defined(__BINDLOOM_WIDE_TIME)
  unsigned long __pad1;
#endif
  off_t st_size;
  blksize_t st_blksize;
  blkcnt_t st_blocks;
  struct timespec st_atim, st_mtim, st_ctim;
#if defined(__x86_64__)
  long __spare[3];
#elif !defined(__BINDLOOM_WIDE_OFFSETS)
  int __spare[2];
#elif !defined(__BINDLOOM_WIDE_TIME)
  ino_t st_ino;
#endif
#endif
};

#ifdef __APPLE__
#define st_atime st_atimespec.tv_sec
#define st_mtime st_mtimespec.tv_sec
#define st_ctime st_ctimespec.tv_sec
#else
#define st_atime st_atim.tv_sec
#define st_mtime st_mtim.tv_sec
#define st_ctime st_ctim.tv_sec
#endif
#endif

__BINDLOOM_BEGIN_C
int stat(const char *, struct stat *), fstat(int, struct stat *);
__BINDLOOM_END_C
