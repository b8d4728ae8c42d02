/* What must hold of a contour that the reference does not draw. */
#ifndef HARNESS_RULES_H
#define HARNESS_RULES_H

#include "contours.h"

/* Reports whether libspiro refuses the contour outright, as against failing to
 * converge on it. */
bool breaks_rules(const contour *c);

/* Each of these recognises a row of the table of differences in docs/compatibility.md. */

/* An unknown type, or { or } in mid-contour. */
bool has_stray_type(const contour *c);

/* A handle that follows no anchor. */
bool has_stray_handle(const contour *c);

/* An open contour whose last point is neither }, a corner nor a handle. */
bool has_unmarked_end(const contour *c);

/* Reports whether the array solved from c meets the constraint of every knot.
 * It shares no code or method with either library. */
bool meets_constraints(const contour *c, const spiro_seg *s);

#endif
