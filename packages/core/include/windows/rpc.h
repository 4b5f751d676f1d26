/* What MIDL's output expects of the RPC headers. */
#pragma once

#ifndef RPC_NO_WINDOWS_H
#include "winbase.h"
#endif
#include "minwindef.h"

#define __RPC_H__
#define __RPC_FAR
#define __RPC_API WINAPI
#define __RPC_USER WINAPI
#define __RPC_STUB WINAPI
#define RPC_ENTRY WINAPI

#ifndef UUID_DEFINED
#define UUID_DEFINED
typedef GUID UUID;
#endif
typedef LONG RPC_STATUS;
typedef void *RPC_IF_HANDLE, *RPC_BINDING_HANDLE, *handle_t;
typedef struct _RPC_MESSAGE RPC_MESSAGE, *PRPC_MESSAGE;

#ifndef interface
#define interface struct
#endif
