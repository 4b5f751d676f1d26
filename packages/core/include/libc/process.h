/* Starting threads with the UCRT. */
#pragma once

#ifndef _WIN32
#error "Only Windows has <process.h>."
#else
#include "detail/base.h"

typedef void (*_beginthread_proc_type)(void *);
typedef unsigned(__stdcall *_beginthreadex_proc_type)(void *);

__BINDLOOM_BEGIN_C
uintptr_t _beginthread(_beginthread_proc_type, unsigned, void *);
uintptr_t _beginthreadex(void *, unsigned, _beginthreadex_proc_type, void *, unsigned, unsigned *);
void _endthread(void), _endthreadex(unsigned);
int _getpid(void);
__BINDLOOM_END_C
#endif
