/* What the tests of the C interface share. */
#ifndef API_H
#define API_H

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "gospiro.h"

int spiroreverse(spiro_cp *src, int n);

/* Defines a test, and makes it known to main. */
#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void add_##name(void) { add_test(#name, name); }           \
    static void name(void)

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
#define NEAR(a, b, tolerance) CHECK(fabs((a) - (b)) <= (tolerance))

void add_test(const char *name, void (*run)(void));
_Noreturn void fail(const char *file, int line, const char *condition);

/* A contour on which libspiro does not converge. */
extern const spiro_cp hopeless[6];

/* Points with the given types, evenly round a circle of radius 100 about the
 * origin. They are read-only, with an unreadable page right after the last. */
spiro_cp *ring(const char *types);

/* The same, writable, from malloc. */
spiro_cp *new_ring(const char *types);

bool same_points(const spiro_cp *a, const spiro_cp *b, int n);

/* A context that keeps its calls, as the letters m, l, q, c and k with their end points. */
typedef struct tape {
    bezctx base;
    int count;
    int is_open;
    char calls[1024];
    double x[1024], y[1024];
    void (*after_each_call)(struct tape *);
} tape;

/* Empties a tape, sets its callbacks, and returns them. */
bezctx *rewound(tape *t);
bool same_drawing(const tape *a, const tape *b);
int count_calls(const tape *t, char call);

/* Every way of drawing a contour. The points are followed by } or z. */
enum { WAYS = 10 };
int draw_by(int way, spiro_cp *points, int n, bezctx *bc);

#endif
