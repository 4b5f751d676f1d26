/* Byte strings and blocks of memory. */
#pragma once

#include "detail/base.h"

__BINDLOOM_BEGIN_C
void *memcpy(void *, const void *, size_t), *memmove(void *, const void *, size_t);
void *memset(void *, int, size_t), *memchr(const void *, int, size_t);
int memcmp(const void *, const void *, size_t);
size_t strlen(const char *), strnlen(const char *, size_t);
size_t strspn(const char *, const char *), strcspn(const char *, const char *);
size_t strxfrm(char *, const char *, size_t);
char *strcpy(char *, const char *), *strncpy(char *, const char *, size_t);
char *strcat(char *, const char *), *strncat(char *, const char *, size_t);
int strcmp(const char *, const char *), strncmp(const char *, const char *, size_t);
int strcoll(const char *, const char *);
char *strchr(const char *, int), *strrchr(const char *, int);
char *strstr(const char *, const char *), *strpbrk(const char *, const char *);
char *strtok(char *, const char *), *strdup(const char *), *strerror(int);
#ifdef _WIN32
char *_strdup(const char *);
int _stricmp(const char *, const char *), _strnicmp(const char *, const char *, size_t);
errno_t strcpy_s(char *, size_t, const char *), memcpy_s(void *, size_t, const void *, size_t);
#else
char *strndup(const char *, size_t), *strtok_r(char *, const char *, char **);
#endif
__BINDLOOM_END_C

#ifdef _WIN32
#include "detail/wide-string.h"
#else
#include <strings.h>
#endif
