/* Aligned allocation, which the x86 intrinsics headers bring along with stdlib.h. */
#pragma once

#include <stdlib.h>

/* Windows has these as macros in malloc.h. */
#ifndef _WIN32
void *_mm_malloc(size_t, size_t);
void _mm_free(void *);
#endif
