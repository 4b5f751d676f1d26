/* The kernel's basic structs, access rights and declaration macros. */
#pragma once

#include <ctype.h>
#include <string.h>
#include "detail/strings.h"
#include "guiddef.h"
#include "sdkddkver.h"
#include "specstrings.h"
#include "winapifamily.h"

#define _WINNT_

#if !defined(NO_STRICT) && !defined(STRICT)
#define STRICT 1
#endif
#ifdef STRICT
#define DECLARE_HANDLE(name) \
  struct name##__ { \
    int unused; \
  }; \
  typedef struct name##__ *name
#else
#define DECLARE_HANDLE(name) typedef HANDLE name
#endif

#define STDMETHODCALLTYPE WINAPI
#define STDMETHODVCALLTYPE WINAPIV
#define STDAPICALLTYPE WINAPI
#define STDAPIVCALLTYPE WINAPIV
#define STDAPI_(type) EXTERN_C type STDAPICALLTYPE
#define STDAPI STDAPI_(HRESULT)
#define STDAPIV_(type) EXTERN_C type STDAPIVCALLTYPE
#define STDAPIV STDAPIV_(HRESULT)
#define STDMETHODIMP_(type) type STDMETHODCALLTYPE
#define STDMETHODIMP STDMETHODIMP_(HRESULT)

#ifdef __cplusplus
#define __BINDLOOM_FLAG_OPERATOR(type, op) \
  inline constexpr type operator op(type a, type b) { \
    return type((__underlying_type(type))a op(__underlying_type(type)) b); \
  } \
  inline type &operator op##=(type &a, type b) { return a = a op b; }
#define DEFINE_ENUM_FLAG_OPERATORS(type) \
  extern "C++" { \
  __BINDLOOM_FLAG_OPERATOR(type, |) \
  __BINDLOOM_FLAG_OPERATOR(type, &) \
  __BINDLOOM_FLAG_OPERATOR(type, ^) \
  inline constexpr type operator~(type a) { return type(~(__underlying_type(type))a); } \
  }
#define C_ASSERT(condition) static_assert(condition, #condition)
#else
#define DEFINE_ENUM_FLAG_OPERATORS(type)
#define C_ASSERT(condition) _Static_assert(condition, #condition)
#endif

#define ANYSIZE_ARRAY 1
#define ARRAYSIZE(array) (sizeof(array) / sizeof((array)[0]))
#define FIELD_OFFSET(type, field) ((LONG)offsetof(type, field))
#define CONTAINING_RECORD(address, type, field) ((type *)((char *)(address) - offsetof(type, field)))
#define UNREFERENCED_PARAMETER(name) ((void)(name))
#define MAKELANGID(primary, sub) ((((WORD)(sub)) << 10) | (WORD)(primary))

#define MAXBYTE 0xff
#define MAXWORD 0xffff
#define MAXDWORD 0xffffffff
#define MAXSHORT 0x7fff
#define MAXLONG 0x7fffffff
#define MAXLONGLONG 0x7fffffffffffffffLL

#define DELETE __BINDLOOM_L(0x00010000)
#define READ_CONTROL __BINDLOOM_L(0x00020000)
#define SYNCHRONIZE __BINDLOOM_L(0x00100000)
#define STANDARD_RIGHTS_REQUIRED __BINDLOOM_L(0x000F0000)
#define GENERIC_READ __BINDLOOM_L(0x80000000)
#define GENERIC_WRITE __BINDLOOM_L(0x40000000)
#define GENERIC_EXECUTE __BINDLOOM_L(0x20000000)
#define GENERIC_ALL __BINDLOOM_L(0x10000000)
#define FILE_SHARE_READ 1
#define FILE_SHARE_WRITE 2
#define FILE_SHARE_DELETE 4
#define FILE_ATTRIBUTE_READONLY 0x01
#define FILE_ATTRIBUTE_HIDDEN 0x02
#define FILE_ATTRIBUTE_DIRECTORY 0x10
#define FILE_ATTRIBUTE_NORMAL 0x80
#define DLL_PROCESS_DETACH 0
#define DLL_PROCESS_ATTACH 1
#define DLL_THREAD_ATTACH 2
#define DLL_THREAD_DETACH 3

typedef PVOID PSID, PSECURITY_DESCRIPTOR;

typedef union _LARGE_INTEGER {
  __extension__ struct {
    DWORD LowPart;
    LONG HighPart;
  };
  struct {
    DWORD LowPart;
    LONG HighPart;
  } u;
  LONGLONG QuadPart;
} LARGE_INTEGER, *PLARGE_INTEGER;

typedef union _ULARGE_INTEGER {
  __extension__ struct {
    DWORD LowPart;
    DWORD HighPart;
  };
  struct {
    DWORD LowPart;
    DWORD HighPart;
  } u;
  ULONGLONG QuadPart;
} ULARGE_INTEGER, *PULARGE_INTEGER;

typedef struct _LUID {
  DWORD LowPart;
  LONG HighPart;
} LUID, *PLUID;

typedef struct _LIST_ENTRY {
  struct _LIST_ENTRY *Flink, *Blink;
} LIST_ENTRY, *PLIST_ENTRY;

typedef struct _RTL_CRITICAL_SECTION {
  struct _RTL_CRITICAL_SECTION_DEBUG *DebugInfo;
  LONG LockCount, RecursionCount;
  HANDLE OwningThread, LockSemaphore;
  ULONG_PTR SpinCount;
} RTL_CRITICAL_SECTION;

typedef struct _RTL_SRWLOCK {
  PVOID Ptr;
} RTL_SRWLOCK;

typedef struct _RTL_CONDITION_VARIABLE {
  PVOID Ptr;
} RTL_CONDITION_VARIABLE;
