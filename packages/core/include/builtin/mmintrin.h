/* The MMX vector type, without the intrinsics. */
#pragma once

typedef long long __m64 __attribute__((__vector_size__(8), __aligned__(8)));
