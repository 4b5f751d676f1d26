/* The C library decides these types: its int_fast16_t is not the compiler's. */
#pragma once

#if __has_include_next(<stdint.h>)
#include_next <stdint.h>
#else
#include "../libc/stdint.h"
#endif
