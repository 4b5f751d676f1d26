/* Locale categories. struct lconv stays incomplete. */
#pragma once

#include "detail/base.h"

#ifdef __linux__
#define LC_CTYPE 0
#define LC_NUMERIC 1
#define LC_TIME 2
#define LC_COLLATE 3
#define LC_MONETARY 4
#define LC_MESSAGES 5
#define LC_ALL 6
typedef struct __locale_struct *locale_t;
#else
#define LC_ALL 0
#define LC_COLLATE 1
#define LC_CTYPE 2
#define LC_MONETARY 3
#define LC_NUMERIC 4
#define LC_TIME 5
#endif
#ifdef __APPLE__
#define LC_MESSAGES 6
#endif

__BINDLOOM_BEGIN_C
char *setlocale(int, const char *);
struct lconv *localeconv(void);
__BINDLOOM_END_C
