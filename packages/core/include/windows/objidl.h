/* The storage and stream interfaces, as incomplete types. */
#pragma once

#include "objbase.h"
