#include "life.h"

#include <stdlib.h>
#include <string.h>

struct life_board {
    int width, height;
    life_edges edges;
    size_t generation;
    bool cells[]; /* This generation, then room for the next. */
};

life_board *life_new(int width, int height, life_edges edges) {
    if (width <= 0 || height <= 0) return NULL;
    life_board *board = calloc(1, sizeof *board + 2 * (size_t)width * height * sizeof(bool));
    if (board) *board = (life_board){width, height, edges, 0};
    return board;
}

void life_free(life_board *board) { free(board); }

static bool contains(const life_board *board, int x, int y) {
    return x >= 0 && x < board->width && y >= 0 && y < board->height;
}

void life_set(life_board *board, int x, int y, bool alive) {
    if (contains(board, x, y)) board->cells[y * board->width + x] = alive;
}

bool life_get(const life_board *board, int x, int y) {
    if (board->edges == LIFE_EDGES_WRAP) {
        x = (x + board->width) % board->width;
        y = (y + board->height) % board->height;
    }
    return contains(board, x, y) && board->cells[y * board->width + x];
}

life_census life_step(life_board *board) {
    int count = board->width * board->height;
    bool *next = board->cells + count;
    life_census census = {++board->generation, 0};
    for (int i = 0; i < count; i++) {
        int x = i % board->width, y = i / board->width, block = 0;
        for (int dy = -1; dy <= 1; dy++)
            for (int dx = -1; dx <= 1; dx++) block += life_get(board, x + dx, y + dy);
        next[i] = block == 3 || (block == 4 && board->cells[i]);
        census.population += next[i];
    }
    memcpy(board->cells, next, count * sizeof(bool));
    return census;
}
