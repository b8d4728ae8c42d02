#include "rules.h"

#include <complex.h>
#include <math.h>
#include <string.h>

static bool is_one_of(char type, const char *types)
{
    return type && strchr(types, type);
}

bool breaks_rules(const contour *c)
{
    const spiro_cp *p = c->points;
    if (is_one_of(p[0].ty, "]h") || is_one_of(p[c->n - 1].ty, "[a"))
        return true;
    for (int i = 0; i + 1 < c->n; i++) {
        if (p[i].ty == SPIRO_ANCHOR && !is_one_of(p[i + 1].ty, "h}"))
            return true;
        bool is_pair = p[i].ty == SPIRO_ANCHOR || p[i + 1].ty == SPIRO_HANDLE;
        if (is_pair && p[i].x == p[i + 1].x && p[i].y == p[i + 1].y)
            return true;
    }
    return false;
}

bool has_stray_type(const contour *c)
{
    for (int i = is_open(c); i < c->n - is_open(c); i++)
        if (!is_one_of(c->points[i].ty, "voc[]ah"))
            return true;
    return false;
}

bool has_stray_handle(const contour *c)
{
    const spiro_cp *p = c->points;
    for (int i = 1; i < c->n; i++) {
        bool follows_open_start = i == 1 && is_open(c) && c->n > 2;
        if (p[i].ty == SPIRO_HANDLE && p[i - 1].ty != SPIRO_ANCHOR && !follows_open_start)
            return true;
    }
    return false;
}

bool has_unmarked_end(const contour *c)
{
    return is_open(c) && c->n > 1 && !is_one_of(c->points[c->n - 1].ty, "}vh");
}

static double angle_at(const double *k, double s)
{
    return s * (k[0] + s * (k[1] / 2 + s * (k[2] / 6 + s * k[3] / 24)));
}

/* One end of a segment: the tangent's angle, then the curvature and its first
 * two derivatives by true arc length. */
typedef struct {
    double value[4];
    double length;
} segment_end;

static segment_end end_of(const spiro_seg *segment, double s)
{
    enum { STEPS = 512 };
    const double *k = segment->ks;
    double complex chord = 0;
    for (int i = 0; i <= STEPS; i++) {
        int simpson_weight = i == 0 || i == STEPS ? 1 : 2 + 2 * (i % 2);
        chord += simpson_weight * cexp(I * angle_at(k, (double)i / STEPS - 0.5)) / (3 * STEPS);
    }
    double length = segment->seg_ch / cabs(chord);
    return (segment_end){
        {
            segment->seg_th - carg(chord) + angle_at(k, s),
            (k[0] + s * (k[1] + s * (k[2] / 2 + s * k[3] / 6))) / length,
            (k[1] + s * (k[2] + s * k[3] / 2)) / pow(length, 2),
            (k[2] + s * k[3]) / pow(length, 3),
        },
        length,
    };
}

/* Loose enough for libspiro's own integral on a segment that turns far. */
#define SLACK 1e-3

static bool vanishes(double value, int order, double length)
{
    return fabs(value) * pow(length, order) <= SLACK;
}

static bool has_four_parameters(const spiro_seg *s)
{
    return is_one_of(s[0].ty, "o]h") || is_one_of(s[1].ty, "o[a");
}

/* Checks the derivatives that must vanish at one end of a four-parameter segment. */
static bool is_natural(segment_end end, char type, const char *flat_types)
{
    bool flat = is_one_of(type, flat_types);
    return (!flat || vanishes(end.value[2], 2, end.length)) &&
           (!(flat || type == SPIRO_G2) || vanishes(end.value[3], 3, end.length));
}

bool meets_constraints(const contour *c, const spiro_seg *s)
{
    int segments = segment_count(c);
    for (int i = 0; i < segments; i++) {
        segment_end leaving = end_of(&s[i], -0.5);
        if (has_four_parameters(&s[i]) && !(is_natural(leaving, s[i].ty, "v{[a") &&
                                            is_natural(end_of(&s[i], 0.5), s[i + 1].ty, "v}]h")))
            return false;
        if (!is_one_of(s[i].ty, "oc[]ah"))
            continue;
        segment_end arriving = end_of(&s[(i + segments - 1) % segments], 0.5);
        double length = fmin(leaving.length, arriving.length);
        if (!vanishes(remainder(leaving.value[0] - arriving.value[0], 2 * M_PI), 0, length))
            return false;
        for (int order = 1; order < (s[i].ty == SPIRO_G4 ? 4 : 2); order++)
            if (!vanishes(leaving.value[order] - arriving.value[order], order, length))
                return false;
    }
    return true;
}
