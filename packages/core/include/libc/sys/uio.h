/* Scattered buffers. */
#pragma once

#ifdef _WIN32
#error "Windows has no <sys/uio.h>."
#else
#include <sys/types.h>

struct iovec {
  void *iov_base;
  size_t iov_len;
};
#endif
