#ifndef POINT_H
#define POINT_H

typedef struct {
    double x, y;
} point;

#endif
