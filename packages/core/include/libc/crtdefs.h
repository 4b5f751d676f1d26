/* The UCRT's basic types. */
#pragma once

#ifndef _WIN32
#error "Only Windows has <crtdefs.h>."
#else
#include "detail/base.h"
#endif
