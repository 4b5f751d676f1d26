/* File descriptors in the UCRT. */
#pragma once

#ifndef _WIN32
#error "Only Windows has <io.h>."
#else
#include "detail/base.h"

__BINDLOOM_BEGIN_C
int _open(const char *, int, ...), _close(int), _isatty(int), _setmode(int, int);
int _read(int, void *, unsigned), _write(int, const void *, unsigned), _access(const char *, int);
long _lseek(int, long, int);
long long _lseeki64(int, long long, int);
intptr_t _get_osfhandle(int);
int _open_osfhandle(intptr_t, int);
__BINDLOOM_END_C
#endif
