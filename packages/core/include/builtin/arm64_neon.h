/* Stands in for the intrinsics with their vector types. */
#pragma once

#include <arm_neon.h>
