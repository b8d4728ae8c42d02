/* gospiro_trace. */
#include "api.h"

static tape t;

/* A stem with a bowl of a cubic and a quadratic. The controls that are not used hold junk. */
static const gospiro_segment letter[] = {
    {1, NAN, NAN, NAN, NAN, 0, 600},
    {3, 300, 600, 450, 500, 450, 300},
    {2, 450, 20, NAN, NAN, 100, 0},
};

static gospiro_status trace(const gospiro_segment *segments, int count, int closed, double tolerance,
                            gospiro_contour *contour)
{
    gospiro_trace_options options = GOSPIRO_TRACE_OPTIONS_INIT;
    options.tolerance = tolerance;
    return gospiro_trace(&(gospiro_path){0, 0, segments, count, closed}, &options, contour);
}

static double bezier_at(const double *controls, int degree, double u)
{
    return degree == 0 ? controls[0]
                       : (1 - u) * bezier_at(controls, degree - 1, u) + u * bezier_at(controls + 1, degree - 1, u);
}

/* The greatest distance from the letter to the spline through the points. */
static double distance_from_letter(const gospiro_contour *contour)
{
    gospiro_spline *spline = gospiro_solve(contour->points, contour->count, 1, NULL, NULL);
    double worst = 0, x = 0, y = 0;
    for (const gospiro_segment *s = letter; s < letter + 3; x = s->x, y = s->y, s++) {
        double xs[4] = {x, s->x1, s->x2}, ys[4] = {y, s->y1, s->y2};
        xs[s->degree] = s->x, ys[s->degree] = s->y;
        for (double u = 0; u < 1; u += 0.01) {
            gospiro_projection nearest;
            CHECK(!gospiro_nearest(spline, bezier_at(xs, s->degree, u), bezier_at(ys, s->degree, u), &nearest));
            worst = fmax(worst, fabs(nearest.distance));
        }
    }
    gospiro_free(spline);
    return worst;
}

TEST(traced_points_follow_the_path_and_libspiros_functions_draw_them)
{
    for (int closed = 0; closed < 2; closed++) {
        for (double tolerance = 2; tolerance > 0.01; tolerance /= 10) {
            gospiro_contour contour;
            CHECK(trace(letter, 3, closed, tolerance, &contour) == GOSPIRO_OK);
            CHECK(contour.count >= 3 && contour.count < 30 && contour.points[contour.count].ty == SPIRO_END);
            CHECK(contour.distance <= tolerance && distance_from_letter(&contour) <= contour.distance);
            CHECK(TaggedSpiroCPsToBezier2(contour.points, 0, rewound(&t)));
            CHECK(t.is_open == !closed && count_calls(&t, 'l') == 1 + closed);
            gospiro_free_contour(&contour);
            CHECK(!contour.points && contour.count == 0);
        }
    }
}

TEST(a_trace_for_inkscape_has_no_g4_points)
{
    gospiro_trace_options options = GOSPIRO_TRACE_OPTIONS_INIT;
    for (options.inkscape = 0; options.inkscape < 2; options.inkscape++) {
        /* A G4 point comes only where it saves one, which is likely among many. */
        bool has_g4 = false;
        for (options.tolerance = 0.002; options.tolerance < 0.02; options.tolerance *= 2) {
            gospiro_contour contour;
            CHECK(gospiro_trace(&(gospiro_path){0, 0, letter, 3, 1}, &options, &contour) == GOSPIRO_OK);
            for (int i = 0; i < contour.count; i++)
                has_g4 |= contour.points[i].ty == SPIRO_G4;
            gospiro_free_contour(&contour);
        }
        CHECK(has_g4 == !options.inkscape);
    }
}

TEST(a_path_with_no_segments_is_one_point)
{
    for (int closed = 0; closed < 2; closed++) {
        gospiro_contour contour;
        CHECK(trace(NULL, 0, closed, 1, &contour) == GOSPIRO_OK && contour.count == 1);
        CHECK(TaggedSpiroCPsToBezier2(contour.points, 0, rewound(&t)));
        gospiro_free_contour(&contour);
    }
}

TEST(a_failed_trace_names_its_cause_and_leaves_nothing)
{
    static const struct {
        gospiro_segment segment;
        int count;
        double tolerance;
        gospiro_status status;
    } cases[] = {
        {{.degree = 0, .x = 9}, 1, 1, GOSPIRO_BAD_ARGUMENT},
        {{.degree = 4, .x = 9}, 1, 1, GOSPIRO_BAD_ARGUMENT},
        {{.degree = 257, .x = 9}, 1, 1, GOSPIRO_BAD_ARGUMENT},
        {{.degree = 1, .x = 9}, -1, 1, GOSPIRO_BAD_ARGUMENT},
        {{.degree = 1, .x = 9}, GOSPIRO_MAX_POINTS + 1, 1, GOSPIRO_TOO_MANY_POINTS},
        {{.degree = 2, .y1 = NAN}, 1, 1, GOSPIRO_NOT_FINITE},
        {{.degree = 3, .x2 = INFINITY}, 1, 1, GOSPIRO_NOT_FINITE},
        {{.degree = 1, .x = 9}, 1, 0, GOSPIRO_BAD_TOLERANCE},
        {{.degree = 1, .x = 9}, 1, NAN, GOSPIRO_BAD_TOLERANCE},
        {{.degree = 1, .x = 9}, 1, 1e-12, GOSPIRO_BAD_TOLERANCE},
    };
    gospiro_contour contour;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        memset(&contour, 0xff, sizeof contour);
        CHECK(trace(&cases[i].segment, cases[i].count, 0, cases[i].tolerance, &contour) == cases[i].status);
        CHECK(!contour.points && contour.count == 0);
    }
    gospiro_trace_options options = GOSPIRO_TRACE_OPTIONS_INIT;
    CHECK(trace(NULL, 1, 0, 1, &contour) == GOSPIRO_BAD_ARGUMENT);
    CHECK(trace(letter, 3, 0, 1, NULL) == GOSPIRO_BAD_ARGUMENT);
    CHECK(gospiro_trace(NULL, &options, &contour) == GOSPIRO_BAD_ARGUMENT);
    CHECK(gospiro_trace(&(gospiro_path){0}, NULL, &contour) == GOSPIRO_BAD_ARGUMENT);
    gospiro_free_contour(&contour);
    gospiro_free_contour(NULL);
}
