/* Stands in for the intrinsics with their vector types. */
#pragma once

#include <xmmintrin.h>
