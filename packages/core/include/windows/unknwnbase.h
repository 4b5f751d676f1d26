/* The newer name of unknwn.h. */
#pragma once

#include "unknwn.h"
