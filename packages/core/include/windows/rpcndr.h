/* The types and macros that MIDL writes into a header. */
#pragma once

#include "rpc.h"

#define __RPCNDR_H_VERSION__ 500
#define __RPCSAL_H_VERSION__ 100
#define MIDL_INTERFACE(text) struct DECLSPEC_UUID(text) DECLSPEC_NOVTABLE
#define EXTERN_GUID(name, ...) DEFINE_GUID(name, __VA_ARGS__)
#define hyper long long
#define MIDL_uhyper unsigned long long
#define BEGIN_INTERFACE
#define END_INTERFACE

#ifdef CONST_VTABLE
#define CONST_VTBL const
#else
#define CONST_VTBL
#endif

typedef unsigned char byte, boolean;
