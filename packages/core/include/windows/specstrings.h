/* The Windows SDK's name for the source annotations. */
#pragma once

#include "sal.h"
