/* Stands in for a header of intrinsics that defines no types. */
#pragma once
