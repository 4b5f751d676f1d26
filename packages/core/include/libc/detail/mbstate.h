/* The state of a multibyte conversion. */
#pragma once

#if defined(_WIN32)
typedef struct _Mbstatet {
  unsigned long _Wchar;
  unsigned short _Byte, _State;
} mbstate_t;
#elif defined(__APPLE__)
typedef union {
  char __mbstate8[128];
  long long _mbstateL;
} __mbstate_t;
typedef __mbstate_t mbstate_t;
#else
typedef struct {
  int __count;
  union {
    unsigned int __wch;
    char __wchb[4];
  } __value;
} __mbstate_t;
typedef __mbstate_t mbstate_t;
#endif
