/* The exact-width integers, which sys/types.h also provides outside Windows. */
#pragma once

typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef __INT64_TYPE__ int64_t;
