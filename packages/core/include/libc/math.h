/* Mathematical constants and functions. */
#pragma once

#include "detail/base.h"

typedef float float_t;
typedef double double_t;

#define HUGE_VAL __builtin_huge_val()
#define HUGE_VALF __builtin_huge_valf()
#define HUGE_VALL __builtin_huge_vall()
#define INFINITY __builtin_inff()
#define NAN __builtin_nanf("")

#if defined(_WIN32)
#define FP_NAN 2
#define FP_INFINITE 1
#define FP_ZERO 0
#define FP_SUBNORMAL (-2)
#define FP_NORMAL (-1)
#elif defined(__APPLE__)
#define FP_NAN 1
#define FP_INFINITE 2
#define FP_ZERO 3
#define FP_NORMAL 4
#define FP_SUBNORMAL 5
#else
#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#endif

#if !defined(_WIN32) || defined(_USE_MATH_DEFINES)
#define M_E 2.718281828459045
#define M_LOG2E 1.4426950408889634
#define M_LOG10E 0.4342944819032518
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_1_PI 0.3183098861837907
#define M_2_PI 0.6366197723675814
#define M_2_SQRTPI 1.1283791670955126
#define M_SQRT2 1.4142135623730951
#define M_SQRT1_2 0.7071067811865476
#endif

#ifdef __cplusplus
extern "C++" {
template <class T> constexpr bool isnan(T x) { return __builtin_isnan(x + 0.0); }
template <class T> constexpr bool isinf(T x) { return __builtin_isinf(x + 0.0); }
template <class T> constexpr bool isfinite(T x) { return __builtin_isfinite(x + 0.0); }
template <class T> constexpr bool isnormal(T x) { return __builtin_isnormal(x + 0.0); }
template <class T> constexpr bool signbit(T x) { return __builtin_signbit(x + 0.0); }
}
#else
#define isnan(x) __builtin_isnan(x)
#define isinf(x) __builtin_isinf(x)
#define isfinite(x) __builtin_isfinite(x)
#define isnormal(x) __builtin_isnormal(x)
#define signbit(x) __builtin_signbit(x)
#define fpclassify(x) __builtin_fpclassify(FP_NAN, FP_INFINITE, FP_NORMAL, FP_SUBNORMAL, FP_ZERO, x)
#endif

#define __BINDLOOM_UNARY(name) \
  double name(double); \
  float name##f(float); \
  long double name##l(long double)
#define __BINDLOOM_BINARY(name) \
  double name(double, double); \
  float name##f(float, float); \
  long double name##l(long double, long double)

__BINDLOOM_BEGIN_C
__BINDLOOM_UNARY(acos);
__BINDLOOM_UNARY(asin);
__BINDLOOM_UNARY(atan);
__BINDLOOM_UNARY(cos);
__BINDLOOM_UNARY(sin);
__BINDLOOM_UNARY(tan);
__BINDLOOM_UNARY(acosh);
__BINDLOOM_UNARY(asinh);
__BINDLOOM_UNARY(atanh);
__BINDLOOM_UNARY(cosh);
__BINDLOOM_UNARY(sinh);
__BINDLOOM_UNARY(tanh);
__BINDLOOM_UNARY(exp);
__BINDLOOM_UNARY(exp2);
__BINDLOOM_UNARY(expm1);
__BINDLOOM_UNARY(log);
__BINDLOOM_UNARY(log10);
__BINDLOOM_UNARY(log1p);
__BINDLOOM_UNARY(log2);
__BINDLOOM_UNARY(cbrt);
__BINDLOOM_UNARY(sqrt);
__BINDLOOM_UNARY(fabs);
__BINDLOOM_UNARY(erf);
__BINDLOOM_UNARY(erfc);
__BINDLOOM_UNARY(lgamma);
__BINDLOOM_UNARY(tgamma);
__BINDLOOM_UNARY(ceil);
__BINDLOOM_UNARY(floor);
__BINDLOOM_UNARY(nearbyint);
__BINDLOOM_UNARY(rint);
__BINDLOOM_UNARY(round);
__BINDLOOM_UNARY(trunc);
__BINDLOOM_BINARY(atan2);
__BINDLOOM_BINARY(pow);
__BINDLOOM_BINARY(hypot);
__BINDLOOM_BINARY(fmod);
__BINDLOOM_BINARY(remainder);
__BINDLOOM_BINARY(copysign);
__BINDLOOM_BINARY(nextafter);
__BINDLOOM_BINARY(fdim);
__BINDLOOM_BINARY(fmax);
__BINDLOOM_BINARY(fmin);
double frexp(double, int *), ldexp(double, int), modf(double, double *), fma(double, double, double);
float frexpf(float, int *), ldexpf(float, int), modff(float, float *), fmaf(float, float, float);
long lround(double), lroundf(float), lrint(double), lrintf(float);
long long llround(double), llroundf(float), llrint(double), llrintf(float);
__BINDLOOM_END_C

#undef __BINDLOOM_UNARY
#undef __BINDLOOM_BINARY
