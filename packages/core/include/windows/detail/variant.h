/* VARIANT, SAFEARRAY and the structs of a late-bound call. */
#pragma once

#include "../objbase.h"

typedef struct IDispatch IDispatch, *LPDISPATCH;
typedef struct IRecordInfo IRecordInfo;
typedef struct ITypeInfo ITypeInfo;
typedef LONG DISPID, MEMBERID;

#define DISPID_UNKNOWN (-1)
#define DISPID_VALUE 0
#define DISPID_PROPERTYPUT (-3)
#define DISPID_NEWENUM (-4)

typedef struct tagSAFEARRAYBOUND {
  ULONG cElements;
  LONG lLbound;
} SAFEARRAYBOUND, *LPSAFEARRAYBOUND;

typedef struct tagSAFEARRAY {
  USHORT cDims, fFeatures;
  ULONG cbElements, cLocks;
  PVOID pvData;
  SAFEARRAYBOUND rgsabound[1];
} SAFEARRAY, *LPSAFEARRAY;

typedef struct tagVARIANT VARIANT, *LPVARIANT;
typedef VARIANT VARIANTARG, *LPVARIANTARG;

struct tagVARIANT {
  __extension__ union {
    __extension__ struct {
      VARTYPE vt;
      WORD wReserved1, wReserved2, wReserved3;
      __extension__ union {
        LONGLONG llVal, *pllVal;
        LONG lVal, *plVal;
        BYTE bVal, *pbVal;
        SHORT iVal, *piVal;
        FLOAT fltVal, *pfltVal;
        DOUBLE dblVal, *pdblVal;
        VARIANT_BOOL boolVal, *pboolVal;
        SCODE scode, *pscode;
        CY cyVal, *pcyVal;
        DATE date, *pdate;
        BSTR bstrVal, *pbstrVal;
        IUnknown *punkVal, **ppunkVal;
        IDispatch *pdispVal, **ppdispVal;
        SAFEARRAY *parray, **pparray;
        VARIANT *pvarVal;
        PVOID byref;
        CHAR cVal, *pcVal;
        USHORT uiVal, *puiVal;
        ULONG ulVal, *pulVal;
        ULONGLONG ullVal, *pullVal;
        INT intVal, *pintVal;
        UINT uintVal, *puintVal;
        DECIMAL *pdecVal;
        __extension__ struct {
          PVOID pvRecord;
          IRecordInfo *pRecInfo;
        };
      };
    };
    DECIMAL decVal;
  };
};

typedef struct tagDISPPARAMS {
  VARIANTARG *rgvarg;
  DISPID *rgdispidNamedArgs;
  UINT cArgs, cNamedArgs;
} DISPPARAMS;

typedef struct tagEXCEPINFO {
  WORD wCode, wReserved;
  BSTR bstrSource, bstrDescription, bstrHelpFile;
  DWORD dwHelpContext;
  PVOID pvReserved;
  HRESULT(STDAPICALLTYPE *pfnDeferredFillIn)(struct tagEXCEPINFO *);
  SCODE scode;
} EXCEPINFO, *LPEXCEPINFO;
