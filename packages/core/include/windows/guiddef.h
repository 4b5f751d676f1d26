/* DEFINE_GUID follows INITGUID anew at each inclusion. */

#include "detail/guid.h"

#undef DEFINE_GUID
#if !defined(INITGUID)
#define DEFINE_GUID(name, a, b, c, ...) EXTERN_C const GUID name
#elif defined(__cplusplus)
#define DEFINE_GUID(name, a, b, c, ...) \
  EXTERN_C const GUID DECLSPEC_SELECTANY name = {a, b, c, {__VA_ARGS__}}
#else
#define DEFINE_GUID(name, a, b, c, ...) const GUID DECLSPEC_SELECTANY name = {a, b, c, {__VA_ARGS__}}
#endif

#define DEFINE_OLEGUID(name, a, b, c) DEFINE_GUID(name, a, b, c, 0xC0, 0, 0, 0, 0, 0, 0, 0x46)
