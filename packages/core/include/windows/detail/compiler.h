/* Microsoft's keywords, for the compilers and targets that lack them. */
#pragma once

#if defined(__is_identifier)
#if !__is_identifier(__uuidof) || !__is_identifier(__int64)
#define __BINDLOOM_MS_EXTENSIONS
#endif
#endif

#if !defined(__BINDLOOM_MS_EXTENSIONS) && !defined(_WIN32)
#define __cdecl
#define __stdcall
#define __fastcall
#define __thiscall
#define _cdecl
#define _stdcall
#define __unaligned
#define __int8 char
#define __int16 short
#define __int32 int
#define __int64 long long
#define __forceinline __inline__ __attribute__((__always_inline__))
#ifndef __declspec
#define __declspec(what) __BINDLOOM_DECLSPEC_##what
#define __BINDLOOM_DECLSPEC_dllexport __attribute__((__visibility__("default")))
#define __BINDLOOM_DECLSPEC_dllimport
#define __BINDLOOM_DECLSPEC_align(bytes) __attribute__((__aligned__(bytes)))
#define __BINDLOOM_DECLSPEC_deprecated
#define __BINDLOOM_DECLSPEC_noinline __attribute__((__noinline__))
#define __BINDLOOM_DECLSPEC_noreturn __attribute__((__noreturn__))
#define __BINDLOOM_DECLSPEC_nothrow
#define __BINDLOOM_DECLSPEC_novtable
#define __BINDLOOM_DECLSPEC_restrict
#define __BINDLOOM_DECLSPEC_selectany __attribute__((__weak__))
#define __BINDLOOM_DECLSPEC_uuid(text)
#endif
#endif

/* Windows' long has 32 bits. It stays `long` there because C++ mangles it apart from int. */
#ifdef _WIN32
#define __BINDLOOM_LONG long
#define __BINDLOOM_L(value) value##L
#define __BINDLOOM_STDCALL __stdcall
#define __BINDLOOM_CDECL __cdecl
#define DECLSPEC_IMPORT __declspec(dllimport)
#else
#define __BINDLOOM_LONG int
#define __BINDLOOM_L(value) value
#define __BINDLOOM_STDCALL
#define __BINDLOOM_CDECL
#define DECLSPEC_IMPORT
#endif

#if defined(__cplusplus) && defined(__BINDLOOM_MS_EXTENSIONS)
#define DECLSPEC_UUID(text) __declspec(uuid(text))
#else
#define DECLSPEC_UUID(text)
#endif

#if defined(__cplusplus) && defined(_MSC_VER)
#define DECLSPEC_NOVTABLE __declspec(novtable)
#else
#define DECLSPEC_NOVTABLE
#endif

#define DECLSPEC_ALIGN(bytes) __declspec(align(bytes))
#define DECLSPEC_DEPRECATED __declspec(deprecated)
#define DECLSPEC_NOINLINE __declspec(noinline)
#define DECLSPEC_NORETURN __declspec(noreturn)
#define DECLSPEC_NOTHROW
#define DECLSPEC_SELECTANY __declspec(selectany)
#define FORCEINLINE __forceinline

#ifdef __cplusplus
#define EXTERN_C extern "C"
#define EXTERN_C_START extern "C" {
#define EXTERN_C_END }
#else
#define EXTERN_C extern
#define EXTERN_C_START
#define EXTERN_C_END
#endif

#define WINAPI __BINDLOOM_STDCALL
#define WINAPIV __BINDLOOM_CDECL
#define APIENTRY WINAPI
#define CALLBACK WINAPI
#define PASCAL WINAPI
#define NTAPI WINAPI
#define CDECL
#define WINBASEAPI DECLSPEC_IMPORT
#define WINUSERAPI DECLSPEC_IMPORT
#define WINGDIAPI DECLSPEC_IMPORT
#define WINADVAPI DECLSPEC_IMPORT
#define NTSYSAPI DECLSPEC_IMPORT

#define CONST const
#define VOID void
#define IN
#define OUT
#define OPTIONAL
#define FAR
#define NEAR
#define UNALIGNED
#define DUMMYSTRUCTNAME
#define DUMMYUNIONNAME
#define DUMMYUNIONNAME2
