/* One of each thing that the oracle has a question for. */
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

enum colour { RED = 1, GREEN = 7, ALL_COLOURS = 0xFFFFFFFF };
enum { LOOSE = -4 };

struct pair { short first; short second; int after; };
struct step { int dx : 6; unsigned dy : 10; _Bool on : 1; enum colour tint : 3; char raw : 4; long long far : 40; };
struct tail { unsigned id : 20; unsigned char tag; };
struct blob { unsigned length; uint16_t items[]; };
struct label { wchar_t text[6]; long position; short cells[2][5]; void *owners[3]; };
struct exotic { char c; long double wide; _Complex float z; va_list arguments; _Atomic int counter; };
struct __attribute__((aligned(32))) aligned { float lanes[3]; };
typedef struct tagged_s { double weight; } tagged;

#pragma pack(push, 2)
typedef struct {
  char kind;
  union { int number; float real; };
  struct { uint64_t low; unsigned flag : 1; } nested[2];
} packet;
#pragma pack(pop)

struct covered { int shadow; };
#define shadow 12

#define LIMIT 4096
#define SEED 0xF000000000000001ULL
#define PORT_ANY ((uint16_t)-1)
#define GAIN 0.1f
#define NOT_A_NUMBER (0.0 / 0.0)
#define GREETING "h\xc3\xa9" "llo\0!"
#define WIDE L"wide \u00e9"
#define NOT_TEXT "\xff\x01"
#define INVALID ((void *)-1)
#define TWICE(x) ((x) * 2)
static const int ANSWER = 42;

#if defined(_WIN32)
#define SYSTEM 1
#elif defined(__APPLE__)
#define SYSTEM 2
#else
#define SYSTEM 3
#endif

extern double scale;
extern const char version[];

int64_t measure(int64_t amount, float factor, struct pair pair, enum colour colour);
void log_list(const char *format, va_list arguments);
int log_each(const char *format, ...);
void forgotten(void);
