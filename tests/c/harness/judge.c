#include "judge.h"

#include <stdlib.h>
#include <string.h>

#include "rules.h"
#include "support.h"

/* libspiro scales by the box round the points that start a segment. */
static bool has_no_scale(const contour *c)
{
    for (const spiro_cp *p = c->points; p < c->points + segment_count(c); p++)
        if (p->ty != SPIRO_HANDLE && (p->x != c->points->x || p->y != c->points->y))
            return false;
    return true;
}

static bool is_stable(judge *j, call how, const contour *c)
{
    double step = 1e-12 * contour_size(c);
    uint64_t random = 1;
    bool stable = true;
    for (int i = 0; stable && i < j->nudges; i++) {
        contour moved = copy_contour(c);
        for (spiro_cp *p = moved.points; p < moved.points + moved.n; p++) {
            p->x += uniform(&random, -step, step);
            p->y += uniform(&random, -step, step);
        }
        make_call(&j->reference, how, &moved, &j->nudged);
        stable = same_outcome(&j->expected, &j->nudged, false, NULL, 0);
        free(moved.points);
    }
    return stable;
}

/* For a case on which the libraries agree, stability only decides which column
 * counts it. So calls that solve the same thing share one test of it. */
static bool is_form_stable(judge *j, call how, const contour *c)
{
    if (j->latest != c)
        memset(j->forms, 0, sizeof j->forms);
    j->latest = c;
    __auto_type form = &j->forms[how.entry == OPENED][(how.ncq & SPIRO_REVERSE_SRC) != 0];
    if (!form->known)
        form->stable = is_stable(j, how, c);
    form->known = true;
    return form->stable;
}

static bool candidate_solves(judge *j, const contour *c)
{
    outcome result = {0};
    ask_candidate(&j->candidate, (question){.kind = SOLVES}, c, &result);
    return result.succeeded;
}

/* We may end a contour that libspiro leaves loose. We may refuse a stray point
 * that it draws, and then we leave the array as it was where it reverses it. */
static bool differs_on_purpose(const judge *j, call how, const contour *solved)
{
    if (j->actual.succeeded)
        return has_unmarked_end(solved) && !breaks_rules(solved);
    return (j->expected.succeeded || how.ncq & SPIRO_REVERSE_SRC) && (has_stray_type(solved) || has_stray_handle(solved));
}

static verdict judge_outcomes(judge *j, call how, const contour *c, const contour *solved)
{
    if (same_outcome(&j->expected, &j->actual, true, j->why, sizeof j->why)) {
        if (!j->expected.succeeded)
            return BOTH_FAIL;
        return is_form_stable(j, how, c) ? AGREE : UNSTABLE;
    }
    if (differs_on_purpose(j, how, solved))
        return ON_PURPOSE;
    if (!j->expected.succeeded && j->actual.succeeded && how.entry != REVERSE) {
        if (breaks_rules(solved))
            return DIFFER;
        if (candidate_solves(j, solved))
            return ONLY_CANDIDATE;
        snprintf(j->why, sizeof j->why, "only the candidate succeeds, and it breaks a constraint");
    }
    return is_stable(j, how, c) ? DIFFER : UNSTABLE;
}

verdict judge_case(judge *j, call how, const contour *c)
{
    ask_candidate(&j->candidate, (question){MAKE_CALL, how}, c, &j->actual);

    /* Where the original would divide by zero, we promise what it draws unscaled. */
    contour solved = contour_solved(&j->reference, how, c);
    if (has_no_scale(&solved))
        how.ncq |= SPIRO_RETRO_VER1;
    make_call(&j->reference, how, c, &j->expected);

    verdict v = judge_outcomes(j, how, c, &solved);
    free(solved.points);
    return v;
}
