/* Draws a letter e as an SVG on standard output, with libspiro's own interface. */
#include <stdio.h>

#include <spiroentrypoints.h>

static spiro_cp outside[] = {
    {482, 262, 'v'}, {436, 428, 'o'}, {272, 512, 'o'}, {98, 428, 'o'}, {34, 246, 'o'},
    {102, 64, 'o'},  {278, -12, 'o'}, {466, 84, 'v'},  {440, 116, 'v'}, {298, 52, 'o'},
    {174, 112, 'o'}, {130, 262, 'v'}, {0, 0, 'z'},
};

static spiro_cp eye[] = {
    {132, 316, 'v'}, {174, 422, 'o'}, {268, 462, 'o'}, {354, 420, 'o'}, {386, 316, 'v'}, {0, 0, 'z'},
};

static void moveto(bezctx *bc, double x, double y, int is_open)
{
    (void)bc, (void)is_open;
    printf("M%.2f %.2f\n", x, y);
}

static void lineto(bezctx *bc, double x, double y)
{
    (void)bc;
    printf("L%.2f %.2f\n", x, y);
}

static void curveto(bezctx *bc, double x1, double y1, double x2, double y2, double x3, double y3)
{
    (void)bc;
    printf("C%.2f %.2f %.2f %.2f %.2f %.2f\n", x1, y1, x2, y2, x3, y3);
}

static void mark_points(const spiro_cp *p)
{
    for (; p->ty != SPIRO_END; p++)
        printf("<circle cx=\"%g\" cy=\"%g\" r=\"6\" fill=\"%s\"/>\n", p->x, p->y,
               p->ty == SPIRO_CORNER ? "crimson" : "royalblue");
}

int main(void)
{
    puts("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 -550 520 600\" width=\"520\" height=\"600\">");
    puts("<g transform=\"scale(1 -1)\">");
    puts("<path fill=\"#ddd\" stroke=\"black\" fill-rule=\"evenodd\" d=\"");

    bezctx svg = {.moveto = moveto, .lineto = lineto, .curveto = curveto};
    if (!TaggedSpiroCPsToBezier2(outside, SPIRO_CUBIC_TO_BEZIER, &svg) ||
        !TaggedSpiroCPsToBezier2(eye, SPIRO_CUBIC_TO_BEZIER, &svg)) {
        fputs("a contour has no curve\n", stderr);
        return 1;
    }

    puts("\"/>");
    mark_points(outside);
    mark_points(eye);
    puts("</g>\n</svg>");
    return 0;
}
