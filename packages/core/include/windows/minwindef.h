/* The base types, message parameters and kernel handles. */
#pragma once

#include "winnt.h"

#define _MINWINDEF_

/* The SDK defines this for every program, and headers test it in place of _WIN32. */
#if defined(_WIN32) && !defined(WIN32)
#define WIN32
#endif

#define MAX_PATH 260

#define MAKEWORD(low, high) ((WORD)((BYTE)(low) | (WORD)(BYTE)(high) << 8))
#define MAKELONG(low, high) ((LONG)((WORD)(low) | (DWORD)(WORD)(high) << 16))
#define LOWORD(value) ((WORD)((DWORD_PTR)(value) & 0xffff))
#define HIWORD(value) ((WORD)((DWORD_PTR)(value) >> 16 & 0xffff))
#define LOBYTE(value) ((BYTE)((DWORD_PTR)(value) & 0xff))
#define HIBYTE(value) ((BYTE)((DWORD_PTR)(value) >> 8 & 0xff))

/* libstdc++, unlike Microsoft's library, cannot be read with these two defined. */
#if !defined(NOMINMAX) && !(defined(__cplusplus) && __has_include(<bits/c++config.h>))
#ifndef min
#define min(a, b) (((a) < (b)) ? (a) : (b))
#endif
#ifndef max
#define max(a, b) (((a) > (b)) ? (a) : (b))
#endif
#endif

typedef UINT_PTR WPARAM;
typedef LONG_PTR LPARAM, LRESULT;
typedef WORD ATOM;
typedef int HFILE;
typedef HANDLE HGLOBAL, HLOCAL;

DECLARE_HANDLE(HINSTANCE);
DECLARE_HANDLE(HKEY);
DECLARE_HANDLE(HKL);
DECLARE_HANDLE(HMETAFILE);
DECLARE_HANDLE(HRGN);
DECLARE_HANDLE(HRSRC);
DECLARE_HANDLE(HWINSTA);
typedef HINSTANCE HMODULE;
typedef HKEY *PHKEY;

#if defined(_WIN32) && !defined(_WIN64)
typedef int(WINAPI *FARPROC)(), (WINAPI *PROC)();
#else
typedef INT_PTR(WINAPI *FARPROC)(), (WINAPI *PROC)();
#endif

typedef struct _FILETIME {
  DWORD dwLowDateTime, dwHighDateTime;
} FILETIME, *PFILETIME, *LPFILETIME;
