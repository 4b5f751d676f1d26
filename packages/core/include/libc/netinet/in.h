/* Internet addresses. */
#pragma once

#include <stdint.h>
#include <sys/socket.h>

#ifndef _WIN32
#define IPPROTO_IP 0
#define IPPROTO_TCP 6
#define IPPROTO_UDP 17
#define IPPROTO_IPV6 41
#define INET_ADDRSTRLEN 16
#define INET6_ADDRSTRLEN 46

typedef uint32_t in_addr_t;
typedef uint16_t in_port_t;

struct in_addr {
  in_addr_t s_addr;
};

struct in6_addr {
  union {
    uint8_t __u6_addr8[16];
    uint16_t __u6_addr16[8];
    uint32_t __u6_addr32[4];
#ifdef __APPLE__
  } __u6_addr;
#define s6_addr __u6_addr.__u6_addr8
#else
  } __in6_u;
#define s6_addr __in6_u.__u6_addr8
#endif
};

struct sockaddr_in {
#ifdef __APPLE__
  uint8_t sin_len;
#endif
  sa_family_t sin_family;
  in_port_t sin_port;
  struct in_addr sin_addr;
#ifdef __APPLE__
  char sin_zero[8];
#else
  unsigned char sin_zero[8];
#endif
};

struct sockaddr_in6 {
#ifdef __APPLE__
  uint8_t sin6_len;
#endif
  sa_family_t sin6_family;
  in_port_t sin6_port;
  uint32_t sin6_flowinfo;
  struct in6_addr sin6_addr;
  uint32_t sin6_scope_id;
};
#endif
