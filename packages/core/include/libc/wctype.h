/* Wide character classes. */
#pragma once

#include "detail/wint.h"

#if defined(_WIN32)
typedef wchar_t wctrans_t;
#elif defined(__APPLE__)
typedef unsigned int wctype_t;
typedef int wctrans_t;
#else
typedef unsigned long wctype_t;
typedef const int *wctrans_t;
#endif

__BINDLOOM_BEGIN_C
int iswalnum(wint_t), iswalpha(wint_t), iswcntrl(wint_t), iswdigit(wint_t), iswlower(wint_t);
int iswprint(wint_t), iswpunct(wint_t), iswspace(wint_t), iswupper(wint_t), iswxdigit(wint_t);
wint_t towlower(wint_t), towupper(wint_t);
__BINDLOOM_END_C
