// What Microsoft's static start-up library would give a DLL. The rest of the C runtime is ucrtbase.dll.
#include <stdlib.h>

void *operator new(size_t size) { return malloc(size); }
void *operator new[](size_t size) { return malloc(size); }
void operator delete(void *memory) noexcept { free(memory); }
void operator delete[](void *memory) noexcept { free(memory); }
void operator delete(void *memory, size_t) noexcept { free(memory); }
void operator delete[](void *memory, size_t) noexcept { free(memory); }

typedef void (*Initialiser)();

// The linker sorts the parts of a section by what follows the dollar, so these bracket the compiler's own.
#define PLACED(part) __attribute__((section(part), used))
PLACED(".CRT$XCA") static const Initialiser firstInitialiser = nullptr;
PLACED(".CRT$XCZ") static const Initialiser lastInitialiser = nullptr;
PLACED(".tls") static char firstThreadLocal;
PLACED(".tls$ZZZ") static char lastThreadLocal;

extern "C" {
int _fltused;
unsigned _tls_index;

extern const struct ThreadLocalDirectory {
  void *start, *end, *index, *callbacks;
  unsigned zeroFill, characteristics;
} _tls_used = {&firstThreadLocal, &lastThreadLocal, &_tls_index, nullptr, 0, 0};

#ifdef _M_IX86
// The offset of the thread-local array in the thread's environment block.
__asm__(".globl __tls_array\n.set __tls_array, 0x2c");
#endif

// A test library stays loaded until its process ends, so static destructors need not run.
int atexit(void (*)()) { return 0; }

void _initterm(const Initialiser *first, const Initialiser *last);

int __stdcall bindloom_start(void *, unsigned reason, void *) {
  const unsigned processAttach = 1;
  if (reason == processAttach) _initterm(&firstInitialiser, &lastInitialiser);
  return 1;
}
}
