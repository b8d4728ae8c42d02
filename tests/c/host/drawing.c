/* The contours that the scenarios draw, and the check that they came out right. */
#include <dlfcn.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"

const char *library_path;
uint64_t digests[CONTOURS];

static __typeof__(SpiroCPsToBezier2) *to_bezier;
static const int sizes[CONTOURS] = {[SMALL] = SMALL_POINTS, [MEDIUM] = 60, [VAST] = 100000};
static spiro_cp *points[CONTOURS];

void *load(void)
{
    void *library = dlopen(library_path, RTLD_NOW);

    CHECK(library);
    to_bezier = dlsym(library, "SpiroCPsToBezier2");
    CHECK(to_bezier);
    return library;
}

static void absorb(bezctx *bc, double x, double y)
{
    pen *p = (pen *)bc;
    uint64_t bits[2];

    memcpy(bits, (double[]){x, y}, sizeof bits);
    p->digest = ((p->digest + 1) * 1099511628211u + bits[0]) * 1099511628211u + bits[1];
}

static void move_to(bezctx *bc, double x, double y, int is_open)
{
    pen *p = (pen *)bc;

    (void)is_open;
    absorb(bc, x, y);
    if (p->on_move)
        p->on_move();
}

static void curve_to(bezctx *bc, double x1, double y1, double x2, double y2, double x3, double y3)
{
    absorb(bc, x1, y1);
    absorb(bc, x2, y2);
    absorb(bc, x3, y3);
}

pen new_pen(void)
{
    return (pen){.base = {.moveto = move_to, .lineto = absorb, .curveto = curve_to}};
}

int draw_points(spiro_cp *ring, int n, pen *p)
{
    return to_bezier(ring, n, SPIRO_CUBIC_TO_BEZIER, 1, &p->base);
}

int draw(contour c, pen *p)
{
    return draw_points(points[c], sizes[c], p);
}

int draws_with(contour c, void (*on_move)(void))
{
    pen p = new_pen();
    int drawn;

    p.on_move = on_move;
    drawn = draw(c, &p);
    CHECK(p.digest == (drawn ? digests[c] : 0));
    return drawn;
}

int draws(contour c)
{
    return draws_with(c, NULL);
}

void fill_ring(spiro_cp *ring, int n)
{
    for (int i = 0; i < n; i++) {
        double angle = 2 * M_PI * i / n, radius = 10.0 * n + 12 * sin(i);
        ring[i] = (spiro_cp){radius * cos(angle), radius * sin(angle), SPIRO_G4};
    }
}

void find_digests(void)
{
    load();
    for (contour c = 0; c < CONTOURS; c++) {
        pen p = new_pen();

        CHECK(draw(c, &p) && p.digest);
        digests[c] = p.digest;
    }
}

void make_contours(void)
{
    for (contour c = 0; c < CONTOURS; c++) {
        points[c] = calloc((size_t)sizes[c], sizeof(spiro_cp));
        CHECK(points[c]);
        fill_ring(points[c], sizes[c]);
    }
}

void print_digests(void)
{
    for (contour c = 0; c < CONTOURS; c++)
        printf("%016" PRIx64 "\n", digests[c]);
}
