/* The ways of calling a library on a contour. */
#ifndef HARNESS_CALLS_H
#define HARNESS_CALLS_H

#include "contours.h"
#include "library.h"
#include "outcome.h"

typedef enum {
    /* These take ncq. */
    PLAIN_2,
    TAGGED_2,
    TYPES_STAND, /* isclosed is 1 whatever the contour, and a closed one's 'z' is counted */
    OPENED,      /* isclosed is 0 whatever the contour */
    ARRAY,       /* run_spiro0, get_knot_th and spiro_to_bpath0 */
    ARRAY_ALONE, /* the same with src NULL */
    ARRAY_EDITED,
    ARRAY_EDITED_SOURCE, /* an edited array and dm, with src given */
    /* These do not. */
    PLAIN,
    PLAIN_0,
    PLAIN_1,
    TAGGED,
    TAGGED_0,
    TAGGED_1,
    OLD_ARRAY, /* run_spiro, get_knot_th and spiro_to_bpath */
    REVERSE,
    ENTRY_COUNT
} entry;

typedef struct {
    entry entry;
    int ncq;
} call;

typedef struct {
    call calls[2048];
    int count;
} call_list;

/* Reads "usual", "all", or one call as ENTRY or ENTRY:NCQ. Exits on anything else. */
void add_calls(call_list *list, const char *text);
const char *entry_name(entry e);

/* The contour that a call has the library solve. The caller frees its points. */
contour contour_solved(const library *lib, call how, const contour *c);

/* Makes the call on a copy of the contour, and replaces what result held. */
void make_call(const library *lib, call how, const contour *c, outcome *result);

#endif
