/* These do next to nothing, so that the call is all that is measured. */
#include "bench.h"
#include <stdlib.h>

struct counter { unsigned value; };

counter *bench_open(void) { return calloc(1, sizeof(counter)); }
void bench_close(counter *self) { free(self); }
int bench_next(counter *self) { return (int)(++self->value & 0xFFFF); }
int bench_ends(const uint8_t *data, size_t size) { return data[0] + data[size - 1]; }
int bench_initial(const char *text) { return text[0]; }
