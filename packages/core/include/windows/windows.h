/* The part of the Windows SDK that the headers of other libraries lean on. */
#pragma once

#define _WINDOWS_
#define _INC_WINDOWS

#include <stdarg.h>
#include "winbase.h"
#include "windef.h"
#include "wingdi.h"
#include "winreg.h"
#include "winuser.h"

#ifndef WIN32_LEAN_AND_MEAN
#include <stdlib.h>
#include "ole2.h"
#ifdef _WIN32
#include "winsock.h"
#endif
#endif
