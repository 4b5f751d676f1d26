/* The allocation functions under their older header name. */
#pragma once

#include <alloca.h>
#include <stdlib.h>
