/* Wide strings, which the UCRT declares in string.h as well as in wchar.h. */
#pragma once

#include "base.h"
#define __need_wchar_t
#include <stddef.h>

__BINDLOOM_BEGIN_C
size_t wcslen(const wchar_t *);
wchar_t *wcscpy(wchar_t *, const wchar_t *), *wcsncpy(wchar_t *, const wchar_t *, size_t);
wchar_t *wcscat(wchar_t *, const wchar_t *), *wcsstr(const wchar_t *, const wchar_t *);
wchar_t *wcschr(const wchar_t *, wchar_t), *wcsrchr(const wchar_t *, wchar_t);
int wcscmp(const wchar_t *, const wchar_t *), wcsncmp(const wchar_t *, const wchar_t *, size_t);
__BINDLOOM_END_C
