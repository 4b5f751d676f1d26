/* The BSD string functions. Windows has none, but headers configured elsewhere include this file. */
#pragma once

#include "detail/base.h"

#ifndef _WIN32
__BINDLOOM_BEGIN_C
int strcasecmp(const char *, const char *), strncasecmp(const char *, const char *, size_t);
int ffs(int);
void bzero(void *, size_t);
__BINDLOOM_END_C
#endif
