/* Macros that declare an interface as a C++ class, or as a C struct with a table of functions. */
#pragma once

#include "../rpcndr.h"

#if defined(__cplusplus) && !defined(CINTERFACE)
#define STDMETHOD_(type, name) virtual type STDMETHODCALLTYPE name
#define STDMETHODV_(type, name) virtual type STDMETHODVCALLTYPE name
#define PURE = 0
#define THIS void
#define THIS_
#define DECLARE_INTERFACE(name) struct DECLSPEC_NOVTABLE name
#define DECLARE_INTERFACE_(name, base) struct DECLSPEC_NOVTABLE name : public base
#define DECLARE_INTERFACE_IID(name, text) MIDL_INTERFACE(text) name
#define DECLARE_INTERFACE_IID_(name, base, text) MIDL_INTERFACE(text) name : public base
#define IFACEMETHOD(name) STDMETHOD(name)
#define IFACEMETHOD_(type, name) STDMETHOD_(type, name)
#define IFACEMETHODIMP STDMETHODIMP
#define IFACEMETHODIMP_(type) STDMETHODIMP_(type)
#define IID_PPV_ARGS(pointer) __uuidof(**(pointer)), reinterpret_cast<void **>(pointer)
#else
#define STDMETHOD_(type, name) type(STDMETHODCALLTYPE *name)
#define STDMETHODV_(type, name) type(STDMETHODVCALLTYPE *name)
#define PURE
#define THIS INTERFACE *This
#define THIS_ INTERFACE *This,
#define DECLARE_INTERFACE(name) \
  typedef struct name { \
    CONST_VTBL struct name##Vtbl *lpVtbl; \
  } name; \
  typedef CONST_VTBL struct name##Vtbl name##Vtbl; \
  struct name##Vtbl
#define DECLARE_INTERFACE_(name, base) DECLARE_INTERFACE(name)
#define DECLARE_INTERFACE_IID(name, text) DECLARE_INTERFACE(name)
#define DECLARE_INTERFACE_IID_(name, base, text) DECLARE_INTERFACE(name)
#endif

#define STDMETHOD(name) STDMETHOD_(HRESULT, name)
#define STDMETHODV(name) STDMETHODV_(HRESULT, name)
#define COM_DECLSPEC_NOTHROW
