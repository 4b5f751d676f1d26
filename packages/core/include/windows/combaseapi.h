/* The newer name of objbase.h. */
#pragma once

#include "objbase.h"
