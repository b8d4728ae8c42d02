/* The verdict on one case: one contour, called in one way in both libraries. */
#ifndef HARNESS_JUDGE_H
#define HARNESS_JUDGE_H

#include "candidate.h"

typedef enum {
    AGREE,          /* the case is stable, and both draw the same */
    DIFFER,         /* the case is stable, and the candidate is wrong */
    BOTH_FAIL,      /* and in the same way */
    ONLY_CANDIDATE, /* the reference does not converge; the candidate meets every constraint */
    ON_PURPOSE,     /* the types are malformed, and they differ as the manual says */
    UNSTABLE,       /* the reference's own answer changes when the points move by 1e-12 */
    REFERENCE_DIED,
    VERDICT_COUNT
} verdict;

typedef struct {
    library reference;
    candidate candidate;
    int nudges;    /* how many moved copies a stable case must survive */
    char why[256]; /* explains the last DIFFER */
    outcome expected, actual, nudged;
    /* Whether the latest contour is stable in each form that a call solves. */
    const contour *latest;
    struct {
        bool known, stable;
    } forms[2][2];
} judge;

verdict judge_case(judge *j, call how, const contour *c);

#endif
