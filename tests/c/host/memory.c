/* Resident memory, in kB. */
#include <stddef.h>

#include "host.h"

/* Stacks and workspaces of a few more threads, which the scheduler may ask for. */
enum { NOISE = 2048 };

void check_memory_is_flat(int times, void (*run)(void))
{
    long before;

    for (int i = 0; i < times / 10; i++)
        run();
    before = process_status("VmRSS");
    for (int i = 0; i < times; i++)
        run();
    CHECK(process_status("VmRSS") < before + NOISE);
}

static void draw_small(void)
{
    CHECK(draws(SMALL));
}

static void million_calls(void)
{
    load();
    check_memory_is_flat(1000000, draw_small);
}

static void check_vast_contour_is_released(void (*meanwhile)(void))
{
    long before, taken;

    load();
    draw_small();
    before = process_status("VmRSS");
    CHECK(draws(VAST));
    taken = process_status("VmHWM") - before;
    CHECK(taken > 4 * NOISE);
    for (int waits = 0; process_status("VmRSS") > before + taken / 4; waits++) {
        CHECK(waits < 2000);
        nap(10);
        if (meanwhile)
            meanwhile();
    }
}

static void released_when_idle(void)
{
    check_vast_contour_is_released(NULL);
}

static void released_when_busy(void)
{
    check_vast_contour_is_released(draw_small);
}

const scenario memory_scenarios[] = {
    {"memory/million-calls", million_calls},
    {"memory/released-when-idle", released_when_idle},
    {"memory/released-when-busy", released_when_busy},
    {0},
};
