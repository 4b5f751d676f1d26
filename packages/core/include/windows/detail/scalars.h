/* The base types, with Windows' widths on every target. */
#pragma once

#include <stddef.h>
#include "../basetsd.h"

typedef char CHAR, CCHAR;
typedef unsigned char BYTE, UCHAR;
typedef short SHORT;
typedef unsigned short WORD, USHORT;
typedef int INT, BOOL;
typedef unsigned int UINT;
typedef __BINDLOOM_LONG LONG;
typedef unsigned __BINDLOOM_LONG DWORD, ULONG;
typedef long long LONGLONG;
typedef unsigned long long ULONGLONG, DWORDLONG;
typedef float FLOAT;
typedef BYTE BOOLEAN;
typedef LONG HRESULT;
typedef DWORD LCID, ACCESS_MASK;
typedef WORD LANGID;

/* Pointers are spelt through the names above, so that a BOOL * is still known to point at a BOOL. */
typedef void *PVOID, *LPVOID, *HANDLE;
typedef const void *LPCVOID;
typedef HANDLE *PHANDLE, *LPHANDLE;
typedef BOOL *PBOOL, *LPBOOL;
typedef BOOLEAN *PBOOLEAN;
typedef BYTE *PBYTE, *LPBYTE;
typedef UCHAR *PUCHAR;
typedef SHORT *PSHORT;
typedef USHORT *PUSHORT;
typedef WORD *PWORD, *LPWORD;
typedef INT *PINT, *LPINT;
typedef UINT *PUINT;
typedef LONG *PLONG, *LPLONG;
typedef ULONG *PULONG;
typedef DWORD *PDWORD, *LPDWORD;
typedef LONGLONG *PLONGLONG;
typedef ULONGLONG *PULONGLONG;
typedef FLOAT *PFLOAT;

#ifndef FALSE
#define FALSE 0
#endif
#ifndef TRUE
#define TRUE 1
#endif
