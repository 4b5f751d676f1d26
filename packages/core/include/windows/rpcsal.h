/* The annotations of MIDL's output. */
#pragma once

#include "sal.h"
