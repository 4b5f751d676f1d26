/* Makes each later DEFINE_GUID a definition. */

#ifndef INITGUID
#define INITGUID
#endif
#include "guiddef.h"
