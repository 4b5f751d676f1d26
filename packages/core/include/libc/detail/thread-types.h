/* The pthread types on Linux and macOS: opaque storage of the right size and alignment. */
#pragma once

#ifdef __APPLE__
#define __BINDLOOM_OPAQUE(name, size) \
  typedef struct _opaque_##name { \
    long __sig; \
    char __opaque[size]; \
  } name

typedef struct _opaque_pthread_t *pthread_t;
typedef unsigned long pthread_key_t;
__BINDLOOM_OPAQUE(pthread_attr_t, 56);
__BINDLOOM_OPAQUE(pthread_cond_t, 40);
__BINDLOOM_OPAQUE(pthread_condattr_t, 8);
__BINDLOOM_OPAQUE(pthread_mutex_t, 56);
__BINDLOOM_OPAQUE(pthread_mutexattr_t, 8);
__BINDLOOM_OPAQUE(pthread_once_t, 8);
__BINDLOOM_OPAQUE(pthread_rwlock_t, 192);
#else
#if defined(__x86_64__)
#define __BINDLOOM_SIZE(x64, arm64, arm) x64
#elif defined(__aarch64__)
#define __BINDLOOM_SIZE(x64, arm64, arm) arm64
#else
#define __BINDLOOM_SIZE(x64, arm64, arm) arm
#endif
#define __BINDLOOM_OPAQUE(alignment, x64, arm64, arm) \
  { \
    char __size[__BINDLOOM_SIZE(x64, arm64, arm)]; \
    alignment __align; \
  }

typedef unsigned long pthread_t;
typedef unsigned int pthread_key_t;
typedef int pthread_once_t;
typedef union pthread_attr_t __BINDLOOM_OPAQUE(long, 56, 64, 36) pthread_attr_t;
typedef union __BINDLOOM_OPAQUE(long, 32, 32, 20) pthread_barrier_t;
typedef union __BINDLOOM_OPAQUE(long long, 48, 48, 48) pthread_cond_t;
typedef union __BINDLOOM_OPAQUE(int, 4, 8, 4) pthread_condattr_t;
typedef union __BINDLOOM_OPAQUE(long, 40, 48, 24) pthread_mutex_t;
typedef union __BINDLOOM_OPAQUE(int, 4, 8, 4) pthread_mutexattr_t;
typedef union __BINDLOOM_OPAQUE(long, 56, 56, 32) pthread_rwlock_t;
#undef __BINDLOOM_SIZE
#endif
#undef __BINDLOOM_OPAQUE
