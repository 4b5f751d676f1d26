/* String pointers, narrow, wide and chosen by UNICODE. */
#pragma once

#include "scalars.h"
#include "wide.h"

typedef CHAR *PCHAR, *PCH, *LPCH, *PSTR, *LPSTR, *PZZSTR;
typedef const CHAR *PCCH, *LPCCH, *PCSTR, *LPCSTR, *PCZZSTR;
typedef WCHAR *PWCHAR, *PWCH, *LPWCH, *PWSTR, *LPWSTR, *PZZWSTR;
typedef const WCHAR *PCWCH, *LPCWCH, *PCWSTR, *LPCWSTR, *PCZZWSTR;

#define _TCHAR_DEFINED
#ifdef UNICODE
typedef WCHAR TCHAR, TBYTE, *PTCHAR;
typedef LPWSTR PTSTR, LPTSTR;
typedef LPCWSTR PCTSTR, LPCTSTR;
#define __TEXT(text) __BINDLOOM_WIDE(text)
#else
typedef char TCHAR, *PTCHAR;
typedef unsigned char TBYTE;
typedef LPSTR PTSTR, LPTSTR;
typedef LPCSTR PCTSTR, LPCTSTR;
#define __TEXT(text) text
#endif
#define TEXT(text) __TEXT(text)
