/* MIDL imports this by default. The control interfaces themselves are left out. */
#pragma once

#include "oaidl.h"
