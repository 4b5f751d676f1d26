/* The newer name of wtypes.h. */
#pragma once

#include "wtypes.h"
