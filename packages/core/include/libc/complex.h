/* Complex numbers. The UCRT has structs in place of C's complex types. */
#pragma once

#include "detail/base.h"

#ifdef _WIN32
typedef struct _C_float_complex { float _Val[2]; } _Fcomplex;
typedef struct _C_double_complex { double _Val[2]; } _Dcomplex;
typedef struct _C_ldouble_complex { long double _Val[2]; } _Lcomplex;
#endif

/* MSVC rejects _Complex, so a library that uses it on Windows was built by clang or GCC. */
#ifndef __cplusplus
#define complex _Complex
#define _Complex_I (__extension__ 1.0iF)
#define I _Complex_I
#endif

#ifndef _WIN32
__BINDLOOM_BEGIN_C
double creal(double _Complex), cimag(double _Complex), cabs(double _Complex), carg(double _Complex);
float crealf(float _Complex), cimagf(float _Complex), cabsf(float _Complex);
double _Complex conj(double _Complex);
__BINDLOOM_END_C
#endif
