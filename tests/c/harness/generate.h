/* Seeded families of contours. */
#ifndef HARNESS_GENERATE_H
#define HARNESS_GENERATE_H

#include <stdint.h>

#include "contours.h"

/* Types in about the shares that real fonts have. */
#define FONT_TYPES "oooooooooooooovvvvvc"

/* A closed, wavy ring of n points, each with a type drawn from types. A '['
 * brings its ']', and an 'a' its handle. */
contour outline(uint64_t *random, int n, const char *types);

/* Makes count contours of a family, or exits if there is no such family:
 *   outlines  4 to 30 points of every type, a quarter of them open
 *   all-c     the same with G2 points only, as Ipe and Inkscape make them
 *   random    3 to 8 points anywhere in a square
 *   scribbles the same with 9 to 30 points
 *   extremes  outlines that are tiny, huge, far away or have a very short loop
 *   types     every string of up to count types, on the corners of a polygon */
contour_set generate(const char *family, int count, uint64_t seed);

#endif
