/* Microsoft's intrinsics: the vector types, and the functions that inline code calls most. */
#pragma once

#if defined(__MINGW32__) && __has_include_next(<intrin.h>)
#include_next <intrin.h>
#else
#include <stddef.h>
#if defined(__i386__) || defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#ifdef _MSC_VER
#ifdef __cplusplus
extern "C" {
#endif
unsigned char _BitScanForward(unsigned long *, unsigned long);
unsigned char _BitScanReverse(unsigned long *, unsigned long);
#ifdef _WIN64
unsigned char _BitScanForward64(unsigned long *, unsigned long long);
unsigned char _BitScanReverse64(unsigned long *, unsigned long long);
#endif
long _InterlockedIncrement(long volatile *);
long _InterlockedDecrement(long volatile *);
long _InterlockedExchange(long volatile *, long);
long _InterlockedExchangeAdd(long volatile *, long);
long _InterlockedCompareExchange(long volatile *, long, long);
void _ReadWriteBarrier(void);
void __debugbreak(void);
#ifdef __cplusplus
}
#endif
#endif
#endif
