#ifndef LIFE_H
#define LIFE_H

#include <stdbool.h>
#include <stddef.h>

#define LIFE_VERSION "1.0"

/** What lies beyond the last row and column. */
typedef enum { LIFE_EDGES_DEAD, LIFE_EDGES_WRAP } life_edges;

typedef struct life_board life_board;

typedef struct {
    size_t generation;
    size_t population;
} life_census;

/** Returns an empty board, or NULL. Release it with life_free. */
life_board *life_new(int width, int height, life_edges edges);
void life_free(life_board *board);

void life_set(life_board *board, int x, int y, bool alive);
bool life_get(const life_board *board, int x, int y);

/** Advances the board by one generation. */
life_census life_step(life_board *board);

#endif
