/* The socket types that Winsock 2 adds. */
#pragma once

#include "winsock.h"

#ifdef _WIN32
#include "windows.h"

#define _WINSOCK2API_
#define WSAAPI WINAPI
#define AF_INET6 23
#define IPPROTO_IPV6 41

typedef u_short ADDRESS_FAMILY;
typedef HANDLE WSAEVENT;
typedef OVERLAPPED WSAOVERLAPPED, *LPWSAOVERLAPPED;

typedef struct sockaddr_storage {
  ADDRESS_FAMILY ss_family;
  char __ss_pad1[6];
  long long __ss_align;
  char __ss_pad2[112];
} SOCKADDR_STORAGE;

typedef struct _WSABUF {
  ULONG len;
  CHAR *buf;
} WSABUF, *LPWSABUF;
#endif
