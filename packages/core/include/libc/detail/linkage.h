/* C linkage for declarations that C++ also reads. */
#pragma once

#ifdef __cplusplus
#define __BINDLOOM_BEGIN_C extern "C" {
#define __BINDLOOM_END_C }
#else
#define __BINDLOOM_BEGIN_C
#define __BINDLOOM_END_C
#endif
