/* IUnknown and IClassFactory, as C++ classes and as C tables. */
#pragma once

#include "detail/interface-macros.h"
#include "winbase.h"
#include "wtypes.h"

typedef struct IUnknown IUnknown, *LPUNKNOWN;
typedef struct IClassFactory IClassFactory, *LPCLASSFACTORY;

/* Older MIDL output names these in its proxy prototypes. */
typedef struct IRpcChannelBuffer IRpcChannelBuffer;
typedef struct IRpcStubBuffer IRpcStubBuffer;

#define __IUnknown_INTERFACE_DEFINED__
DEFINE_OLEGUID(IID_IUnknown, 0x00000000, 0, 0);

#if defined(__cplusplus) && !defined(CINTERFACE)
MIDL_INTERFACE("00000000-0000-0000-C000-000000000046") IUnknown {
  virtual HRESULT STDMETHODCALLTYPE QueryInterface(REFIID riid, _COM_Outptr_ void **ppvObject) = 0;
  virtual ULONG STDMETHODCALLTYPE AddRef() = 0;
  virtual ULONG STDMETHODCALLTYPE Release() = 0;
};
__CRT_UUID_DECL(IUnknown, 0x00000000, 0, 0, 0xC0, 0, 0, 0, 0, 0, 0, 0x46)
#else
typedef struct IUnknownVtbl {
  HRESULT(STDMETHODCALLTYPE *QueryInterface)(IUnknown *This, REFIID riid, _COM_Outptr_ void
      **ppvObject);
  ULONG(STDMETHODCALLTYPE *AddRef)(IUnknown *This);
  ULONG(STDMETHODCALLTYPE *Release)(IUnknown *This);
} IUnknownVtbl;

struct IUnknown {
  CONST_VTBL IUnknownVtbl *lpVtbl;
};
#endif

#define __IClassFactory_INTERFACE_DEFINED__
DEFINE_OLEGUID(IID_IClassFactory, 0x00000001, 0, 0);

#if defined(__cplusplus) && !defined(CINTERFACE)
MIDL_INTERFACE("00000001-0000-0000-C000-000000000046") IClassFactory : public IUnknown {
  virtual HRESULT STDMETHODCALLTYPE CreateInstance(_In_opt_ IUnknown *pUnkOuter, REFIID riid,
      _COM_Outptr_ void **ppvObject) = 0;
  virtual HRESULT STDMETHODCALLTYPE LockServer(BOOL fLock) = 0;
};
__CRT_UUID_DECL(IClassFactory, 0x00000001, 0, 0, 0xC0, 0, 0, 0, 0, 0, 0, 0x46)
#else
typedef struct IClassFactoryVtbl {
  HRESULT(STDMETHODCALLTYPE *QueryInterface)(IClassFactory *This, REFIID riid, _COM_Outptr_ void
      **ppvObject);
  ULONG(STDMETHODCALLTYPE *AddRef)(IClassFactory *This);
  ULONG(STDMETHODCALLTYPE *Release)(IClassFactory *This);
  HRESULT(STDMETHODCALLTYPE *CreateInstance)(IClassFactory *This, _In_opt_ IUnknown *pUnkOuter,
      REFIID riid, _COM_Outptr_ void **ppvObject);
  HRESULT(STDMETHODCALLTYPE *LockServer)(IClassFactory *This, BOOL fLock);
} IClassFactoryVtbl;

struct IClassFactory {
  CONST_VTBL IClassFactoryVtbl *lpVtbl;
};
#endif

#if defined(COBJMACROS) && (!defined(__cplusplus) || defined(CINTERFACE))
#define IUnknown_QueryInterface(self, riid, object) ((self)->lpVtbl->QueryInterface(self, riid, object))
#define IUnknown_AddRef(self) ((self)->lpVtbl->AddRef(self))
#define IUnknown_Release(self) ((self)->lpVtbl->Release(self))
#endif
