/* The COM runtime's declarations. */
#pragma once

#include <stdlib.h>
#include "unknwn.h"

#define _OBJBASE_H_
#define WINOLEAPI_(type) EXTERN_C DECLSPEC_IMPORT type STDAPICALLTYPE
#define WINOLEAPI WINOLEAPI_(HRESULT)

/* Only pointers to these are usable. */
typedef struct IEnumString IEnumString;
typedef struct IEnumUnknown IEnumUnknown;
typedef struct IMalloc IMalloc;
typedef struct IMoniker IMoniker;
typedef struct ISequentialStream ISequentialStream;
typedef struct IStorage IStorage;
typedef struct IStream IStream, *LPSTREAM;

WINOLEAPI_(LPVOID) CoTaskMemAlloc(SIZE_T);
WINOLEAPI_(LPVOID) CoTaskMemRealloc(LPVOID, SIZE_T);
WINOLEAPI_(void) CoTaskMemFree(LPVOID);
WINOLEAPI CoInitialize(LPVOID);
WINOLEAPI CoInitializeEx(LPVOID, DWORD);
WINOLEAPI_(void) CoUninitialize(void);
WINOLEAPI CoCreateInstance(REFCLSID, LPUNKNOWN, DWORD, REFIID, LPVOID *);
