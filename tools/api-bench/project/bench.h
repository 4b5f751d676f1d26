#include <stddef.h>
#include <stdint.h>

typedef struct counter counter;

counter *bench_open(void);
void bench_close(counter *self);
int bench_next(counter *self);
int bench_ends(const uint8_t *data, size_t size);
int bench_initial(const char *text);
