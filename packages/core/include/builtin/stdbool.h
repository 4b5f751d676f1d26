/* bool, true and false, which are keywords in C++ and from C23 on. */
#pragma once

#define __bool_true_false_are_defined 1

#ifdef __cplusplus
#define _Bool bool
#elif !defined(__STDC_VERSION__) || __STDC_VERSION__ < 202311L
#define bool _Bool
#define true 1
#define false 0
#endif
