/* The Automation functions that own strings, variants and arrays. */
#pragma once

#include "oaidl.h"

#define WINOLEAUTAPI_(type) WINOLEAPI_(type)
#define WINOLEAUTAPI WINOLEAPI
#define DISPATCH_METHOD 1
#define DISPATCH_PROPERTYGET 2
#define DISPATCH_PROPERTYPUT 4
#define DISPATCH_PROPERTYPUTREF 8
#define V_VT(variant) ((variant)->vt)
#define V_I4(variant) ((variant)->lVal)
#define V_R8(variant) ((variant)->dblVal)
#define V_BOOL(variant) ((variant)->boolVal)
#define V_BSTR(variant) ((variant)->bstrVal)

WINOLEAUTAPI_(BSTR) SysAllocString(const OLECHAR *);
WINOLEAUTAPI_(BSTR) SysAllocStringLen(const OLECHAR *, UINT);
WINOLEAUTAPI_(void) SysFreeString(BSTR);
WINOLEAUTAPI_(UINT) SysStringLen(BSTR);
WINOLEAUTAPI_(UINT) SysStringByteLen(BSTR);
WINOLEAUTAPI_(void) VariantInit(VARIANTARG *);
WINOLEAUTAPI VariantClear(VARIANTARG *);
WINOLEAUTAPI_(SAFEARRAY *) SafeArrayCreateVector(VARTYPE, LONG, ULONG);
WINOLEAUTAPI SafeArrayDestroy(SAFEARRAY *);
