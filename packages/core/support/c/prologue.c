#ifdef __cplusplus
#define BINDLOOM_LINKAGE extern "C"
#else
#define BINDLOOM_LINKAGE
#endif

#ifdef _WIN32
#define BINDLOOM_EXPORT BINDLOOM_LINKAGE __declspec(dllexport)
#else
#define BINDLOOM_EXPORT BINDLOOM_LINKAGE __attribute__((visibility("default")))
#endif

/* The managed side carries the deprecations, and a format string is the caller's to get right. */
#ifdef _MSC_VER
#pragma warning(disable : 4996)
#endif
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#pragma GCC diagnostic ignored "-Wformat-security"
#endif
