/* A C library asks for single definitions with __need_* macros, so this file may be read many times. */

#if !defined(__need_size_t) && !defined(__need_ptrdiff_t) && !defined(__need_wchar_t) && \
    !defined(__need_wint_t) && !defined(__need_NULL) && !defined(__need_offsetof) && \
    !defined(__need_max_align_t) && !defined(__need_nullptr_t) && !defined(__need_rsize_t)
#define __need_size_t
#define __need_ptrdiff_t
#define __need_wchar_t
#define __need_NULL
#define __need_offsetof
#define __need_max_align_t
#define __need_nullptr_t
#ifdef _MSC_VER
/* Microsoft's stddef.h declares these too, and headers rely on it. */
typedef __INTPTR_TYPE__ intptr_t;
typedef __UINTPTR_TYPE__ uintptr_t;
#endif
#endif

#if defined(__need_size_t) && !defined(_SIZE_T)
#define _SIZE_T
typedef __SIZE_TYPE__ size_t;
#endif
#undef __need_size_t

#if defined(__need_rsize_t) && !defined(_RSIZE_T)
#define _RSIZE_T
typedef __SIZE_TYPE__ rsize_t;
#endif
#undef __need_rsize_t

#if defined(__need_ptrdiff_t) && !defined(_PTRDIFF_T)
#define _PTRDIFF_T
typedef __PTRDIFF_TYPE__ ptrdiff_t;
#endif
#undef __need_ptrdiff_t

#if defined(__need_wchar_t) && !defined(_WCHAR_T) && !defined(__cplusplus)
#define _WCHAR_T
typedef __WCHAR_TYPE__ wchar_t;
#ifdef _WIN32
#define _WCHAR_T_DEFINED
#endif
#endif
#undef __need_wchar_t

#if defined(__need_wint_t) && !defined(_WINT_T)
#define _WINT_T
typedef __WINT_TYPE__ wint_t;
#endif
#undef __need_wint_t

#ifdef __need_NULL
#undef NULL
#if !defined(__cplusplus)
#define NULL ((void *)0)
#elif defined(_MSC_VER)
#define NULL 0
#else
#define NULL __null
#endif
#endif
#undef __need_NULL

#if defined(__need_offsetof) && !defined(offsetof)
#define offsetof(type, member) __builtin_offsetof(type, member)
#endif
#undef __need_offsetof

#if defined(__need_max_align_t) && !defined(__BINDLOOM_MAX_ALIGN_T)
#define __BINDLOOM_MAX_ALIGN_T
#if defined(_MSC_VER)
typedef double max_align_t;
#elif defined(__APPLE__)
typedef long double max_align_t;
#elif !defined(__CLANG_MAX_ALIGN_T_DEFINED)
/* mingw-w64 looks for this macro before it defines the type itself. */
#define __CLANG_MAX_ALIGN_T_DEFINED
typedef struct {
  long long __integer;
  long double __floating;
} max_align_t;
#endif
#endif
#undef __need_max_align_t

#if defined(__need_nullptr_t) && !defined(__BINDLOOM_NULLPTR_T)
#define __BINDLOOM_NULLPTR_T
#if defined(__cplusplus) && __cplusplus >= 201103L
typedef decltype(nullptr) nullptr_t;
#elif defined(__STDC_VERSION__) && __STDC_VERSION__ >= 202311L
typedef typeof(nullptr) nullptr_t;
#endif
#endif
#undef __need_nullptr_t

/* libc++ insists on its own wrapper, which this file hides and whose only addition is nullptr_t. */
#if defined(__cplusplus) && __has_include(<__config>)
#define _LIBCPP_STDDEF_H
#endif
