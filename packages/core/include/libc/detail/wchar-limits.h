/* The range of wchar_t. */
#pragma once

#ifdef _WIN32
#define WCHAR_MIN 0
#define WCHAR_MAX 0xffff
#elif defined(__WCHAR_UNSIGNED__)
#define WCHAR_MIN 0U
#define WCHAR_MAX __WCHAR_MAX__
#else
#define WCHAR_MIN (-__WCHAR_MAX__ - 1)
#define WCHAR_MAX __WCHAR_MAX__
#endif
