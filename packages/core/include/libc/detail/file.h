/* FILE stays incomplete, but keeps each platform's tag because C++ mangles it into names. */
#pragma once

#if defined(_WIN32)
#define _FILE_DEFINED
typedef struct _iobuf FILE;
#elif defined(__APPLE__)
typedef struct __sFILE FILE;
#else
#define __FILE_defined 1
typedef struct _IO_FILE FILE;
#endif
