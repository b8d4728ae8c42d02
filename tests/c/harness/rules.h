/* What must hold of a contour that the reference does not draw. */
#ifndef HARNESS_RULES_H
#define HARNESS_RULES_H

#include "contours.h"

/* Reports whether libspiro refuses the contour outright, as against failing to
 * converge on it. */
bool breaks_rules(const contour *c);

/* Reports whether the array solved from c meets the constraint of every knot.
 * It shares no code or method with either library. */
bool meets_constraints(const contour *c, const spiro_seg *s);

#endif
