/* Source annotations expand to nothing: Bindloom reads them from the text of a header. */
#pragma once

#include "detail/sal1.h"
#include "detail/sal2.h"
