/* What an editor does with gospiro.h: solve, report, follow a drag, draw, measure and trace. */
#include <stdio.h>

#include <gospiro.h>

static void moveto(bezctx *bc, double x, double y, int is_open)
{
    (void)bc, (void)is_open;
    printf("move to %.0f %.0f\n", x, y);
}

static void curveto(bezctx *bc, double x1, double y1, double x2, double y2, double x3, double y3)
{
    (void)bc, (void)x1, (void)y1, (void)x2, (void)y2;
    printf("curve to %.0f %.0f\n", x3, y3);
}

/* Turns an arch that was drawn with Beziers into Spiro points. */
static void trace_arch(void)
{
    gospiro_segment arch[] = {{3, 0, 55.2, 44.8, 100, 100, 100}, {3, 155.2, 100, 200, 55.2, 200, 0}};
    gospiro_path path = {.x = 0, .y = 0, .segments = arch, .count = 2, .closed = 1};
    gospiro_trace_options options = GOSPIRO_TRACE_OPTIONS_INIT;
    options.tolerance = 0.5;
    gospiro_contour contour;
    if (gospiro_trace(&path, &options, &contour) == GOSPIRO_OK)
        for (int i = 0; i < contour.count; i++)
            printf("%c %.0f %.0f\n", contour.points[i].ty, contour.points[i].x, contour.points[i].y);
    gospiro_free_contour(&contour);
}

int main(void)
{
    bezctx pen = {.moveto = moveto, .curveto = curveto};

    spiro_cp points[] = {{100, 0, 'o'}, {0, 100, 'o'}, {-100, 0, 'o'}, {0, -90, 'o'}};
    gospiro_error error;
    gospiro_spline *spline = gospiro_solve(points, 4, 1, NULL, &error);
    if (!spline) {
        fprintf(stderr, "point %d: %s\n", error.index, gospiro_strerror(error.cause));
        return 1;
    }

    const gospiro_relaxation *relaxed;
    for (int i = 0, count = gospiro_relaxations(spline, &relaxed); i < count; i++)
        printf("point %d is only G%d: %s\n", relaxed[i].index, (int)relaxed[i].to,
               gospiro_strerror(relaxed[i].cause));

    points[3].y -= 10;
    gospiro_solve_options warm = GOSPIRO_SOLVE_OPTIONS_INIT;
    warm.previous = spline;
    gospiro_spline *dragged = gospiro_solve(points, 4, 1, &warm, &error);
    if (dragged) {
        gospiro_free(spline);
        spline = dragged;
    }

    gospiro_draw_options options = GOSPIRO_DRAW_OPTIONS_INIT;
    options.tolerance = 0.25;
    options.extrema = 1;
    gospiro_status status = gospiro_draw(spline, &options, &pen);

    double length;
    if (gospiro_length(spline, &length) == GOSPIRO_OK) {
        double halfway = length / 2;
        gospiro_sample sample;
        if (gospiro_at(spline, &halfway, 1, &sample) == GOSPIRO_OK)
            printf("length %.1f, radius halfway %.1f\n", length, 1 / sample.curvature);
    }

    gospiro_projection click;
    if (gospiro_nearest(spline, 0, 97, &click) == GOSPIRO_OK)
        printf("the click is %.1f from the curve, %.1f along it\n", click.distance, click.length);

    gospiro_free(spline);
    trace_arch();
    return status != GOSPIRO_OK;
}
