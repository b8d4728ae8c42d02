#include <sys/mman.h>
#include <unistd.h>

#include "api.h"

const spiro_cp hopeless[6] = {{233, 144, '{'}, {341, 138, 'o'}, {386, 72, 'o'},
                              {443, 141, 'o'}, {467, 231, 'o'}, {377, 333, '}'}};

static void fill_ring(spiro_cp *points, const char *types)
{
    size_t count = strlen(types), n = count - (count > 1 && types[count - 1] == SPIRO_END);
    for (size_t i = 0; i < count; i++)
        points[i] = (spiro_cp){100 * cos(2 * M_PI * i / n), 100 * sin(2 * M_PI * i / n), types[i]};
}

spiro_cp *new_ring(const char *types)
{
    spiro_cp *points = calloc(strlen(types), sizeof *points);
    CHECK(points);
    fill_ring(points, types);
    return points;
}

spiro_cp *ring(const char *types)
{
    size_t page = sysconf(_SC_PAGESIZE);
    char *memory = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(memory != MAP_FAILED);
    spiro_cp *points = (spiro_cp *)(memory + page) - strlen(types);
    fill_ring(points, types);
    CHECK(mprotect(memory, page, PROT_READ) == 0 && mprotect(memory + page, page, PROT_NONE) == 0);
    return points;
}

bool same_points(const spiro_cp *a, const spiro_cp *b, int n)
{
    for (int i = 0; i < n; i++)
        if (memcmp(&a[i], &b[i], offsetof(spiro_cp, ty) + 1))
            return false;
    return true;
}

static void keep(bezctx *bc, char call, double x, double y)
{
    tape *t = (tape *)bc;
    CHECK(isfinite(x) && isfinite(y) && t->count + 1 < (int)sizeof t->calls);
    t->calls[t->count] = call;
    t->x[t->count] = x;
    t->y[t->count++] = y;
    if (t->after_each_call)
        t->after_each_call(t);
}

static void moveto(bezctx *bc, double x, double y, int is_open)
{
    ((tape *)bc)->is_open = is_open;
    keep(bc, 'm', x, y);
}

static void lineto(bezctx *bc, double x, double y)
{
    keep(bc, 'l', x, y);
}

static void quadto(bezctx *bc, double x1, double y1, double x2, double y2)
{
    CHECK(isfinite(x1 + y1));
    keep(bc, 'q', x2, y2);
}

static void curveto(bezctx *bc, double x1, double y1, double x2, double y2, double x3, double y3)
{
    CHECK(isfinite(x1 + y1 + x2 + y2));
    keep(bc, 'c', x3, y3);
}

static void mark_knot(bezctx *bc, int index)
{
    CHECK(index == count_calls((tape *)bc, 'k'));
    keep(bc, 'k', 0, 0);
}

bezctx *rewound(tape *t)
{
    *t = (tape){.base = {moveto, lineto, quadto, curveto, mark_knot}};
    return &t->base;
}

bool same_drawing(const tape *a, const tape *b)
{
    size_t size = a->count * sizeof(double);
    return !strcmp(a->calls, b->calls) && !memcmp(a->x, b->x, size) && !memcmp(a->y, b->y, size);
}

int count_calls(const tape *t, char call)
{
    int count = 0;
    for (int i = 0; i < t->count; i++)
        count += t->calls[i] == call;
    return count;
}

static int draw_array(bool old, spiro_cp *points, int n, bezctx *bc)
{
    double dm[3];
    spiro_seg *s = old ? run_spiro(points, n) : run_spiro0(points, dm, 0, n);
    int done = -1;
    if (old)
        spiro_to_bpath(s, n, bc);
    else
        done = spiro_to_bpath0(points, s, dm, 0, n, bc);
    free_spiro(s);
    return done;
}

int draw_by(int way, spiro_cp *points, int n, bezctx *bc)
{
    int done = -1;
    switch (way) {
    case 0: SpiroCPsToBezier(points, n, 1, bc); break;
    case 1: SpiroCPsToBezier1(points, n, 1, bc, &done); return done;
    case 2: return SpiroCPsToBezier0(points, n, 1, bc);
    case 3: return SpiroCPsToBezier2(points, n, 0, 1, bc);
    case 4: TaggedSpiroCPsToBezier(points, bc); break;
    case 5: TaggedSpiroCPsToBezier1(points, bc, &done); return done;
    case 6: return TaggedSpiroCPsToBezier0(points, bc);
    case 7: return TaggedSpiroCPsToBezier2(points, 0, bc);
    case 8: return draw_array(false, points, n, bc);
    default: draw_array(true, points, n, bc); break;
    }
    /* These report nothing, so the tape tells. */
    return bc && ((tape *)bc)->count > 0;
}
