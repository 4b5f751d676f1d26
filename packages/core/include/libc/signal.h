/* Signal numbers. siginfo_t and struct sigaction stay incomplete. */
#pragma once

#include "detail/base.h"

typedef int sig_atomic_t;

#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))1)
#define SIG_ERR ((void (*)(int))-1)

#define SIGINT 2
#define SIGILL 4
#define SIGFPE 8
#define SIGSEGV 11
#define SIGTERM 15
#ifdef _WIN32
#define SIGBREAK 21
#define SIGABRT 22
#define NSIG 23
#else
#include "detail/sigset.h"
#include "detail/thread-types.h"
#include "detail/time-types.h"

typedef __sigset_t sigset_t;
typedef int pid_t;
typedef unsigned int uid_t;

#define SIGHUP 1
#define SIGQUIT 3
#define SIGTRAP 5
#define SIGABRT 6
#define SIGKILL 9
#define SIGPIPE 13
#define SIGALRM 14
#define SIGTTIN 21
#define SIGTTOU 22
#define SIGPROF 27
#define SIGWINCH 28
#ifdef __APPLE__
#define SIGBUS 10
#define SIGSTOP 17
#define SIGTSTP 18
#define SIGCONT 19
#define SIGCHLD 20
#define SIGUSR1 30
#define SIGUSR2 31
#define NSIG 32
typedef struct __siginfo siginfo_t;
#else
#define SIGBUS 7
#define SIGUSR1 10
#define SIGUSR2 12
#define SIGCHLD 17
#define SIGCONT 18
#define SIGSTOP 19
#define SIGTSTP 20
#define NSIG 65
typedef struct siginfo_t siginfo_t;
#endif
struct sigaction;
#endif

__BINDLOOM_BEGIN_C
void (*signal(int, void (*)(int)))(int);
int raise(int);
__BINDLOOM_END_C
