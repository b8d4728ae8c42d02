#include "generate.h"

#include <math.h>
#include <string.h>

#include "support.h"

static int between(uint64_t *random, int low, int high)
{
    return (int)uniform(random, low, high + 1);
}

static char pick(uint64_t *random, const char *types)
{
    return types[between(random, 0, (int)strlen(types) - 1)];
}

static void open_contour(contour *c)
{
    c->points[0].ty = SPIRO_OPEN_CONTOUR;
    c->points[c->n - 1].ty = SPIRO_END_OPEN_CONTOUR;
}

contour outline(uint64_t *random, int n, const char *types)
{
    contour c = new_contour("outline", n);
    /* Points stay about 100 apart, and a wave spans about 8 of them, however long the ring. */
    double radius = 16.0 * n + 100, phase = uniform(random, 0, 2 * M_PI);
    double height = uniform(random, 20, fmin(0.3 * radius, 120));
    int waves = n / 8 + 1;
    for (int i = 0; i < n; i++) {
        double angle = 2 * M_PI * (i + uniform(random, -0.25, 0.25)) / n;
        double r = radius + height * sin(waves * angle + phase) + uniform(random, -8, 8);
        c.points[i] = (spiro_cp){500 + r * cos(angle), 300 + r * sin(angle), SPIRO_G4};
    }
    for (int i = 0; i < n; i++) {
        spiro_cp *p = &c.points[i];
        char type = pick(random, types);
        bool is_pair = type == SPIRO_LEFT || type == SPIRO_ANCHOR;
        if (is_pair && i + 1 == n)
            break;
        p->ty = type;
        if (is_pair)
            c.points[++i].ty = type == SPIRO_LEFT ? SPIRO_RIGHT : SPIRO_HANDLE;
        if (type == SPIRO_ANCHOR) {
            p[1].x = p->x + 0.4 * (p[1].x - p->x);
            p[1].y = p->y + 0.4 * (p[1].y - p->y);
        }
    }
    return c;
}

static contour short_outline(uint64_t *random, const char *types)
{
    contour c = outline(random, between(random, 4, 30), types);
    if (between(random, 0, 3) == 0)
        open_contour(&c);
    return c;
}

static contour mixed_outline(uint64_t *random)
{
    return short_outline(random, "oooooooovvvcc[a");
}

static contour g2_outline(uint64_t *random)
{
    return short_outline(random, "c");
}

static contour scatter(uint64_t *random, int n)
{
    contour c = new_contour("", n);
    for (spiro_cp *p = c.points; p < c.points + c.n; p++) {
        p->x = uniform(random, 0, 1000);
        p->y = uniform(random, 0, 1000);
        p->ty = pick(random, p == c.points || p == c.points + c.n - 1 ? "oooccv" : "ooooocccvv[]");
    }
    if (between(random, 0, 1))
        open_contour(&c);
    return c;
}

static contour random_points(uint64_t *random)
{
    return scatter(random, between(random, 3, 8));
}

static contour scribble(uint64_t *random)
{
    return scatter(random, between(random, 9, 30));
}

static contour extreme_outline(uint64_t *random)
{
    contour c = outline(random, between(random, 8, 16), FONT_TYPES);
    if (between(random, 0, 1)) {
        /* An arc so short that pieces before its last end near a knot, and are snapped to it. */
        spiro_cp *p = &c.points[2];
        double step = contour_size(&c) * uniform(random, 1e-4, 2e-3);
        p[0].ty = SPIRO_CORNER;
        p[1] = (spiro_cp){p->x + step, p->y + 0.2 * step, SPIRO_G4};
        p[2] = (spiro_cp){p->x + 0.3 * step, p->y + step, SPIRO_CORNER};
    }
    double scale = pow(10, between(random, -9, 9)), shift = pow(10, between(random, 0, 5));
    for (spiro_cp *p = c.points; p < c.points + c.n; p++) {
        p->x = (p->x + shift) * scale;
        p->y = (p->y - shift) * scale;
    }
    return c;
}

static contour_set every_string_of_types(int longest)
{
    static const char types[] = "voc[]ah{}x"; /* x stands for any unknown type */
    static const double corners[][2] = {{0, 0}, {130, -20}, {210, 90}, {120, 200}, {-20, 140}};
    const int kinds = COUNT(types) - 1;
    if (longest > COUNT(corners))
        die("write types:COUNT, with a COUNT of up to %d", COUNT(corners));
    contour_set set = {.name = "types"};
    for (int n = 1, strings = kinds; n <= longest; n++, strings *= kinds) {
        for (int string = 0; string < strings; string++) {
            contour c = new_contour("types", n);
            for (int i = 0, digits = string; i < n; i++, digits /= kinds)
                c.points[i] = (spiro_cp){corners[i][0], corners[i][1], types[digits % kinds]};
            add_contour(&set, c);
        }
    }
    return set;
}

contour_set generate(const char *family, int count, uint64_t seed)
{
    if (!strcmp(family, "types"))
        return every_string_of_types(count);
    static const struct {
        const char *name;
        contour (*make)(uint64_t *);
    } families[] = {
        {"outlines", mixed_outline},
        {"all-c", g2_outline},
        {"random", random_points},
        {"scribbles", scribble},
        {"extremes", extreme_outline},
    };
    for (int f = 0; f < COUNT(families); f++) {
        if (strcmp(family, families[f].name))
            continue;
        contour_set set = {0};
        snprintf(set.name, sizeof set.name, "%s", family);
        for (int i = 0; i < count; i++) {
            contour c = families[f].make(&seed);
            snprintf(c.name, sizeof c.name, "%s-%d", family, i);
            add_contour(&set, c);
        }
        return set;
    }
    die("the families are outlines, all-c, random, scribbles, extremes and types, not \"%s\"", family);
}
