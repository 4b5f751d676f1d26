/* The noreturn macro of C11. */
#pragma once

#ifndef __cplusplus
#define noreturn _Noreturn
#endif
