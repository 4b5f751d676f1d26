/* Fills and checks values by member name, so that the compiler alone decides where each bit lies. */
#pragma once

#include <stdint.h>

struct visit {
  uint64_t state;
  int writing;
  /* Each leaf as C reads it back: an integer's value, or the bits of a float as a double. */
  int64_t *seen;
};

struct view {
  void (*visit)(void *, struct visit *);
  unsigned size;
};

extern const struct view views[];

int64_t draw(struct visit *visit);
int64_t bits_of(double value);

#define VIEW(id, type)                                                                \
  typedef type type_##id;                                                             \
  static inline void leaves_##id(type_##id *value, struct visit *visit);              \
  static void visit_##id(void *value, struct visit *visit) { leaves_##id(value, visit); } \
  static inline void leaves_##id(type_##id *value, struct visit *visit)

#define LEAF(leaf, written, read)       \
  if (visit->writing) leaf = (written); \
  *visit->seen++ = (read);

#define INTEGER(leaf) LEAF(leaf, draw(visit), (int64_t)(leaf))
#define EITHER(leaf) INTEGER(leaf)
#define BOOL(leaf) LEAF(leaf, draw(visit) & 1, leaf)
#define FLOAT(leaf) LEAF(leaf, (int32_t)draw(visit) / 7.0, bits_of(leaf))
#define ADDRESS(leaf) LEAF(leaf, (void *)(uintptr_t)draw(visit), (int64_t)(uintptr_t)(leaf))

void entered(void);
void fill(int view, int seed, void *value);
void check(const char *name, int view, int seed, void *value);
void check_integer(const char *name, int view, int seed, int64_t value);
