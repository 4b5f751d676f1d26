#include <windows.h>

#define INTERFACE IText
DECLARE_INTERFACE_(IText, IUnknown) {
  STDMETHOD(QueryInterface)(THIS_ REFIID riid, _COM_Outptr_ void **object) PURE;
  STDMETHOD_(ULONG, AddRef)(THIS) PURE;
  STDMETHOD_(ULONG, Release)(THIS) PURE;
  STDMETHOD_(DWORD, Length)(THIS_ _In_z_ LPCOLESTR text) PURE;
};

EXTERN_C __declspec(dllexport) IText *__stdcall GetText(void);
