/* Contours, and their text form: one a line, as NAME N TYPE X Y TYPE X Y ... */
#ifndef HARNESS_CONTOURS_H
#define HARNESS_CONTOURS_H

#include <stdbool.h>
#include <stdio.h>

#include "spiroentrypoints.h"

/* An open contour runs from '{' to '}'. A closed one has a 'z' in points[n]. */
typedef struct {
    char name[64];
    spiro_cp *points;
    int n;
} contour;

typedef struct {
    char name[64];
    contour *contours;
    int count;
} contour_set;

/* Makes a contour of n corners at the origin. */
contour new_contour(const char *name, int n);
contour copy_contour(const contour *c);
void add_contour(contour_set *set, contour c);

/* Reads a file, or standard input for "-". Exits if it is malformed. */
contour_set read_contours(const char *path);
void write_contour(FILE *file, const contour *c);

static inline bool is_open(const contour *c)
{
    return c->points[0].ty == SPIRO_OPEN_CONTOUR;
}

static inline int segment_count(const contour *c)
{
    return c->n - is_open(c);
}

/* The longer side of the box round the points. */
double contour_size(const contour *c);

#endif
