#ifndef HULL_H
#define HULL_H

#include <stddef.h>

#include "point.h"

typedef struct {
    double area;
    point centroid;
} hull_measures;

/**
 * Finds the convex hull of `points`, which it sorts, and returns the number of corners.
 * @param corners Receives them counter-clockwise. It needs room for `2 * count`.
 */
size_t hull_find(point *points, size_t count, point *corners);

/** Measures a polygon that has an area. */
hull_measures hull_measure(const point *corners, size_t count);

#endif
