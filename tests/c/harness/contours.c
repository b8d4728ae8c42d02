#include "contours.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"

contour new_contour(const char *name, int n)
{
    contour c = {.points = resize(NULL, n + 1, sizeof(spiro_cp)), .n = n};
    /* The name must stay one word, and safe inside a shell's quotes. */
    for (size_t i = 0; name[i] && i + 1 < sizeof c.name; i++)
        c.name[i] = isalnum((unsigned char)name[i]) || strchr("./:-", name[i]) ? name[i] : '_';
    for (int i = 0; i <= n; i++)
        c.points[i] = (spiro_cp){0, 0, i < n ? SPIRO_CORNER : SPIRO_END};
    return c;
}

contour copy_contour(const contour *c)
{
    contour copy = new_contour(c->name, c->n);
    memcpy(copy.points, c->points, (c->n + 1) * sizeof(spiro_cp));
    return copy;
}

void add_contour(contour_set *set, contour c)
{
    if ((set->count & (set->count - 1)) == 0)
        set->contours = resize(set->contours, 2 * (size_t)set->count, sizeof c);
    set->contours[set->count++] = c;
}

double contour_size(const contour *c)
{
    double left = INFINITY, right = -INFINITY, bottom = INFINITY, top = -INFINITY;
    for (const spiro_cp *p = c->points; p < c->points + c->n; p++) {
        left = fmin(left, p->x);
        right = fmax(right, p->x);
        bottom = fmin(bottom, p->y);
        top = fmax(top, p->y);
    }
    return fmax(right - left, top - bottom);
}
