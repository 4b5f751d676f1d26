/* select() and its descriptor sets. */
#pragma once

#ifdef _WIN32
#error "Windows has no <sys/select.h>. Its fd_set is in <winsock2.h>."
#else
#include <sys/types.h>

__BINDLOOM_BEGIN_C
int select(int, fd_set *, fd_set *, fd_set *, struct timeval *);
__BINDLOOM_END_C
#endif
