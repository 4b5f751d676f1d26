#include "values.h"

#include <stdio.h>
#include <string.h>

enum { MAX_LEAVES = 1024, MAX_BYTES = 1 << 16 };

static char problem[200];
static int calls;

/* SplitMix64. */
int64_t draw(struct visit *visit) {
  uint64_t bits = visit->state += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return (int64_t)(bits ^ bits >> 31);
}

int64_t bits_of(double value) {
  int64_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static int walk(int view, int seed, int writing, void *value, int64_t *seen) {
  struct visit visit = {(uint64_t)seed, writing, seen};
  views[view].visit(value, &visit);
  return (int)(visit.seen - seen);
}

void fill(int view, int seed, void *value) {
  int64_t seen[MAX_LEAVES];
  memset(value, 0xa5, views[view].size);
  walk(view, seed, 1, value, seen);
}

/* The managed side has no other source of values than this. */
const int64_t *expected(int view, int seed) {
  static _Alignas(64) char value[MAX_BYTES];
  static int64_t seen[MAX_LEAVES];
  walk(view, seed, 1, value, seen);
  return seen;
}

int size_of(int view) { return (int)views[view].size; }

static void compare(const char *name, int leaf, int64_t wanted, int64_t got) {
  if (wanted == got || problem[0]) return;
  snprintf(problem, sizeof problem, "C expected %llx in leaf %d of %s, got %llx", (unsigned long long)wanted, leaf,
           name, (unsigned long long)got);
}

void check(const char *name, int view, int seed, void *value) {
  int64_t seen[MAX_LEAVES];
  int count = walk(view, seed, 0, value, seen);
  const int64_t *wanted = expected(view, seed);
  for (int leaf = 0; leaf < count; leaf++) compare(name, leaf, wanted[leaf], seen[leaf]);
}

void check_integer(const char *name, int view, int seed, int64_t value) {
  compare(name, 0, *expected(view, seed), value);
}

void entered(void) {
  problem[0] = 0;
  calls++;
}

/* Empty if exactly one function has run since the last verdict, and it found nothing wrong. */
const char *verdict(void) {
  int ran = calls;
  calls = 0;
  return ran == 1 ? problem : "the native function did not run once";
}
