/* jmp_buf, which libraries embed in their error-handling structs. */
#pragma once

#include "detail/base.h"

#if defined(_WIN32) && defined(__x86_64__)
typedef struct __attribute__((__aligned__(16))) _SETJMP_FLOAT128 {
  unsigned long long Part[2];
} SETJMP_FLOAT128;
typedef SETJMP_FLOAT128 jmp_buf[16];
#elif defined(_WIN32) && defined(__aarch64__)
typedef unsigned long long jmp_buf[24];
#elif defined(_WIN32)
typedef int jmp_buf[16];
#elif defined(__APPLE__) && defined(__x86_64__)
typedef int jmp_buf[37], sigjmp_buf[38];
#elif defined(__APPLE__)
typedef int jmp_buf[48], sigjmp_buf[49];
#else
#include "detail/sigset.h"
struct __jmp_buf_tag {
#if defined(__x86_64__)
  long __jmpbuf[8];
#elif defined(__aarch64__)
  unsigned long long __jmpbuf[22];
#else
  int __jmpbuf[64] __attribute__((__aligned__(8)));
#endif
  int __mask_was_saved;
  __sigset_t __saved_mask;
};
typedef struct __jmp_buf_tag jmp_buf[1], sigjmp_buf[1];
#endif

__BINDLOOM_BEGIN_C
int setjmp(jmp_buf);
void longjmp(jmp_buf, int) __attribute__((__noreturn__));
__BINDLOOM_END_C
