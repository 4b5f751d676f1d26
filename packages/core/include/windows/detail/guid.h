/* GUID and its aliases. */
#pragma once

#include <string.h>
#include "compiler.h"

#ifndef GUID_DEFINED
#define GUID_DEFINED
typedef struct _GUID {
  unsigned __BINDLOOM_LONG Data1;
  unsigned short Data2;
  unsigned short Data3;
  unsigned char Data4[8];
} GUID;
#endif

typedef GUID IID, CLSID, FMTID, *LPGUID;
typedef const GUID *LPCGUID;
typedef IID *LPIID;
typedef CLSID *LPCLSID;

#ifdef __cplusplus
#define REFGUID const GUID &
#define REFIID const IID &
#define REFCLSID const IID &
#define REFFMTID const IID &

extern "C++" {
inline int IsEqualGUID(REFGUID a, REFGUID b) { return !memcmp(&a, &b, sizeof(GUID)); }
inline bool operator==(REFGUID a, REFGUID b) { return IsEqualGUID(a, b); }
inline bool operator!=(REFGUID a, REFGUID b) { return !IsEqualGUID(a, b); }
}
#else
#define REFGUID const GUID *
#define REFIID const IID *
#define REFCLSID const IID *
#define REFFMTID const IID *
#define IsEqualGUID(a, b) (!memcmp(a, b, sizeof(GUID)))
#endif
#define InlineIsEqualGUID(a, b) IsEqualGUID(a, b)
#define IsEqualIID(a, b) IsEqualGUID(a, b)
#define IsEqualCLSID(a, b) IsEqualGUID(a, b)

#if defined(__cplusplus) && !defined(__BINDLOOM_MS_EXTENSIONS)
/* GCC cannot attach a GUID to a type. As in mingw-w64, __CRT_UUID_DECL tells __uuidof the value. */
extern "C++" {
template <class Interface> const GUID &__bindloom_uuidof();
}
#define __uuidof(what) __bindloom_uuidof<__typeof__(what)>()
#define __CRT_UUID_DECL(type, a, b, c, ...) \
  extern "C++" { \
  template <> inline const GUID &__bindloom_uuidof<type>() { \
    static const GUID id = {a, b, c, {__VA_ARGS__}}; \
    return id; \
  } \
  template <> inline const GUID &__bindloom_uuidof<type *>() { return __uuidof(type); } \
  }
#else
#define __CRT_UUID_DECL(...)
#endif
