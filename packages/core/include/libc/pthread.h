/* POSIX threads. */
#pragma once

#ifdef _WIN32
#error "Windows has no <pthread.h>."
#else
#include <sys/types.h>
#include <time.h>

__BINDLOOM_BEGIN_C
pthread_t pthread_self(void);
int pthread_equal(pthread_t, pthread_t), pthread_join(pthread_t, void **);
int pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
int pthread_mutex_init(pthread_mutex_t *, const pthread_mutexattr_t *);
int pthread_mutex_lock(pthread_mutex_t *), pthread_mutex_trylock(pthread_mutex_t *);
int pthread_mutex_unlock(pthread_mutex_t *), pthread_mutex_destroy(pthread_mutex_t *);
int pthread_cond_wait(pthread_cond_t *, pthread_mutex_t *);
int pthread_cond_signal(pthread_cond_t *), pthread_cond_broadcast(pthread_cond_t *);
__BINDLOOM_END_C
#endif
