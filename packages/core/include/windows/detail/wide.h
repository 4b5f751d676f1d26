/* The UTF-16 code unit and its literals: wchar_t has 32 bits outside Windows. */
#pragma once

#include <stddef.h>

#if defined(_WIN32) || __SIZEOF_WCHAR_T__ == 2
typedef wchar_t WCHAR;
#define __BINDLOOM_WIDE(text) L##text
#else
#ifdef __cplusplus
typedef char16_t WCHAR;
#else
typedef unsigned short WCHAR;
#endif
#define __BINDLOOM_WIDE(text) u##text
#endif
