#include "hull.h"

#include <stdlib.h>

static int compare(const void *left, const void *right) {
    const point *a = left, *b = right;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

/* Appends p, after dropping the corners beyond the first `keep` that it would leave inside. */
static size_t extend(point *corners, size_t count, size_t keep, point p) {
    for (; count > keep; count--) {
        point a = corners[count - 2], b = corners[count - 1];
        if ((b.x - a.x) * (p.y - a.y) > (b.y - a.y) * (p.x - a.x)) break;
    }
    corners[count] = p;
    return count + 1;
}

size_t hull_find(point *points, size_t count, point *corners) {
    qsort(points, count, sizeof *points, compare);
    size_t found = 0;
    for (size_t i = 0; i < count; i++) found = extend(corners, found, 1, points[i]);
    if (count < 2) return found;
    size_t lower = found;
    for (size_t i = count - 1; i-- > 0;) found = extend(corners, found, lower, points[i]);
    return found - 1; /* The walk ended on the first corner. */
}

hull_measures hull_measure(const point *corners, size_t count) {
    double twice = 0, x = 0, y = 0;
    for (size_t i = 0; i < count; i++) {
        point a = corners[i], b = corners[(i + 1) % count];
        double cross = a.x * b.y - b.x * a.y;
        twice += cross;
        x += (a.x + b.x) * cross;
        y += (a.y + b.y) * cross;
    }
    return (hull_measures){twice / 2, {x / (3 * twice), y / (3 * twice)}};
}
