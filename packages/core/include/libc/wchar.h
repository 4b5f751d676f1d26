/* Wide characters. */
#pragma once

#include <stdarg.h>
#include "detail/file.h"
#include "detail/mbstate.h"
#include "detail/wchar-limits.h"
#include "detail/wide-string.h"
#include "detail/wint.h"

struct tm;

__BINDLOOM_BEGIN_C
wchar_t *wmemcpy(wchar_t *, const wchar_t *, size_t), *wmemset(wchar_t *, wchar_t, size_t);
wchar_t *wmemmove(wchar_t *, const wchar_t *, size_t);
int wmemcmp(const wchar_t *, const wchar_t *, size_t);
size_t mbrtowc(wchar_t *, const char *, size_t, mbstate_t *), wcrtomb(char *, wchar_t, mbstate_t *);
long wcstol(const wchar_t *, wchar_t **, int);
double wcstod(const wchar_t *, wchar_t **);
int wprintf(const wchar_t *, ...), fwprintf(FILE *, const wchar_t *, ...);
int swprintf(wchar_t *, size_t, const wchar_t *, ...);
int vswprintf(wchar_t *, size_t, const wchar_t *, va_list);
__BINDLOOM_END_C
