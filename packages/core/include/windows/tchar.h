/* The C library's generic text, which follows _UNICODE where windows.h follows UNICODE. */
#pragma once

#include <string.h>
#include "detail/wide.h"

#ifdef _UNICODE
typedef WCHAR _TCHAR;
#define __T(text) __BINDLOOM_WIDE(text)
/* Elsewhere these functions read 32-bit characters. */
#ifdef _WIN32
#define _tcslen wcslen
#define _tcscmp wcscmp
#define _tcscpy wcscpy
#endif
#else
typedef char _TCHAR;
#define __T(text) text
#define _tcslen strlen
#define _tcscmp strcmp
#define _tcscpy strcpy
#endif
#define _T(text) __T(text)
#define _TEXT(text) __T(text)

#ifndef _TCHAR_DEFINED
#define _TCHAR_DEFINED
typedef _TCHAR TCHAR;
#endif
