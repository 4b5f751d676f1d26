/* Socket addresses. On macOS each starts with its length. */
#pragma once

#ifdef _WIN32
#error "Windows has no <sys/socket.h>. Its sockets are in <winsock2.h>."
#else
#include <sys/uio.h>

#define AF_UNSPEC 0
#define AF_UNIX 1
#define AF_INET 2
#define SOCK_STREAM 1
#define SOCK_DGRAM 2
#define SOCK_RAW 3
#define SHUT_RD 0
#define SHUT_WR 1
#define SHUT_RDWR 2

typedef unsigned int socklen_t;
struct msghdr;

#ifdef __APPLE__
#define AF_INET6 30
#define SOL_SOCKET 0xffff

typedef unsigned char sa_family_t;

struct sockaddr {
  unsigned char sa_len;
  sa_family_t sa_family;
  char sa_data[14];
};

struct sockaddr_storage {
  unsigned char ss_len;
  sa_family_t ss_family;
  char __ss_pad1[6];
  long long __ss_align;
  char __ss_pad2[112];
};
#else
#define AF_INET6 10
#define SOL_SOCKET 1

typedef unsigned short sa_family_t;

struct sockaddr {
  sa_family_t sa_family;
  char sa_data[14];
};

struct sockaddr_storage {
  sa_family_t ss_family;
  char __ss_padding[126 - sizeof(long)];
  unsigned long __ss_align;
};
#endif
#endif
