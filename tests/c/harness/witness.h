/* Turns callbacks, arrays and recorder rows into observations, each with the
 * tolerance that "the same" allows it. */
#ifndef HARNESS_WITNESS_H
#define HARNESS_WITNESS_H

#include "contours.h"
#include "library.h"
#include "outcome.h"

typedef struct {
    bezctx callbacks;
    bezctx *context; /* what to hand to the library: the callbacks, or a recorder */
    outcome *result;
    double tolerance; /* for a coordinate */
    bool exact_knots;
    int calls;
    int pen; /* where in result the last end point stands, or -1 */
} witness;

void start_witness(witness *w, outcome *result, double contour_size);

/* Ends the drawing. */
void finish_witness(witness *w);

void witness_array(witness *w, const library *lib, const spiro_seg *s, int segments, const double *dm);
void witness_rows(witness *w, const ls_bezctx *recorder);
void witness_points(witness *w, const contour *c);

#endif
