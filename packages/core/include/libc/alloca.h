/* Allocation on the stack. */
#pragma once

#include "detail/base.h"

#undef alloca
#define alloca(size) __builtin_alloca(size)
