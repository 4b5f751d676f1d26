/* The NEON vector types, without the intrinsics. */
#pragma once

#include <stdint.h>

typedef float float32_t;
typedef __fp16 float16_t;

/* The neon_vector_type attribute needs NEON switched on, which the plain armv7 triple leaves off. */
#ifdef __ARM_NEON
#define __BINDLOOM_LANES(element, count) __attribute__((neon_vector_type(count)))
#else
#define __BINDLOOM_LANES(element, count) __attribute__((vector_size(sizeof(element) * count)))
#endif
#define __BINDLOOM_TUPLE(vector, count) \
  typedef struct vector##x##count##_t { \
    vector##_t val[count]; \
  } vector##x##count##_t
#define __BINDLOOM_VECTOR(element, count) \
  typedef __BINDLOOM_LANES(element##_t, count) element##_t element##x##count##_t; \
  __BINDLOOM_TUPLE(element##x##count, 2); \
  __BINDLOOM_TUPLE(element##x##count, 3); \
  __BINDLOOM_TUPLE(element##x##count, 4)

__BINDLOOM_VECTOR(int8, 8);
__BINDLOOM_VECTOR(int8, 16);
__BINDLOOM_VECTOR(int16, 4);
__BINDLOOM_VECTOR(int16, 8);
__BINDLOOM_VECTOR(int32, 2);
__BINDLOOM_VECTOR(int32, 4);
__BINDLOOM_VECTOR(int64, 1);
__BINDLOOM_VECTOR(int64, 2);
__BINDLOOM_VECTOR(uint8, 8);
__BINDLOOM_VECTOR(uint8, 16);
__BINDLOOM_VECTOR(uint16, 4);
__BINDLOOM_VECTOR(uint16, 8);
__BINDLOOM_VECTOR(uint32, 2);
__BINDLOOM_VECTOR(uint32, 4);
__BINDLOOM_VECTOR(uint64, 1);
__BINDLOOM_VECTOR(uint64, 2);
__BINDLOOM_VECTOR(float16, 4);
__BINDLOOM_VECTOR(float16, 8);
__BINDLOOM_VECTOR(float32, 2);
__BINDLOOM_VECTOR(float32, 4);
#ifdef __aarch64__
typedef double float64_t;
__BINDLOOM_VECTOR(float64, 1);
__BINDLOOM_VECTOR(float64, 2);
#endif

#undef __BINDLOOM_VECTOR
#undef __BINDLOOM_TUPLE
#undef __BINDLOOM_LANES
