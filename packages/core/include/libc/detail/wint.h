/* wint_t and its end-of-file value. */
#pragma once

#include "base.h"
#define __need_wchar_t
#include <stddef.h>

#if defined(_WIN32)
#define WEOF ((wint_t)0xffff)
#elif defined(__APPLE__)
typedef int wint_t;
#define WEOF ((wint_t)-1)
#else
typedef unsigned int wint_t;
#define WEOF 0xffffffffU
#endif
