/* Character classes. */
#pragma once

#include "detail/base.h"

__BINDLOOM_BEGIN_C
int isalnum(int), isalpha(int), isblank(int), iscntrl(int), isdigit(int), isgraph(int);
int islower(int), isprint(int), ispunct(int), isspace(int), isupper(int), isxdigit(int);
int tolower(int), toupper(int);
__BINDLOOM_END_C
