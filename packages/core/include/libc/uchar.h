/* UTF-16 and UTF-32 code units, which are keywords in C++. */
#pragma once

#include "detail/base.h"
#include "detail/mbstate.h"

#ifndef __cplusplus
typedef unsigned short char16_t;
typedef unsigned int char32_t;
#endif
