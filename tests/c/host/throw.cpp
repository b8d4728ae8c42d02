// A callback throws through the library, as Ipe's can, many times over.
#include <cstdio>
#include <malloc.h>
#include <stdexcept>

#include "spiroentrypoints.h"

namespace {

spiro_cp circle[] = {{-100, 0, 'o'}, {0, 100, 'o'}, {100, 0, 'o'}, {0, -100, 'o'}};
bool throwing = true;
int curves = 0;

void curve_to(bezctx *, double, double, double, double, double, double)
{
    if (throwing)
        throw std::runtime_error("out of ink");
    curves++;
}

int draw()
{
    bezctx pen = {[](bezctx *, double, double, int) {}, nullptr, nullptr, curve_to, nullptr};
    return SpiroCPsToBezier2(circle, 4, SPIRO_CUBIC_TO_BEZIER, 1, &pen);
}

int count_exceptions(int calls)
{
    int caught = 0;
    for (int i = 0; i < calls; i++) {
        try {
            draw();
        } catch (const std::runtime_error &) {
            caught++;
        }
    }
    return caught;
}

} // namespace

int main()
{
    int caught = count_exceptions(1000);
    size_t before = mallinfo2().uordblks;
    caught += count_exceptions(19000);
    bool leaked = mallinfo2().uordblks > before + 100000;

    throwing = false;
    int drawn = draw();
    std::printf("caught %d, memory %s, then returned %d with %d curves\n", caught, leaked ? "grew" : "flat", drawn,
                curves);
}
