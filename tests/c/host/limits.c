/* Loading, resource limits and the environment. */
#include <dlfcn.h>
#include <fenv.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "gospiro.h"
#include "host.h"

#define MB ((rlim_t)1 << 20)

static void set_soft_limit(int resource, rlim_t value)
{
    struct rlimit limit;

    CHECK(getrlimit(resource, &limit) == 0);
    limit.rlim_cur = value < limit.rlim_max ? value : limit.rlim_max;
    CHECK(setrlimit(resource, &limit) == 0);
}

static void idle(void)
{
    __typeof__(LibSpiroVersion) *version;
    struct sigaction action;

    set_soft_limit(RLIMIT_AS, 128 * MB);
    version = dlsym(load(), "LibSpiroVersion");
    CHECK(strcmp(version(), "1.5") == 0);
    nap(20);
    CHECK(process_status("Threads") == 1);
    for (int number = 1; number < NSIG; number++)
        if (sigaction(number, NULL, &action) == 0)
            CHECK(action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN);
}

static void refusal_is_not_final(void)
{
    set_soft_limit(RLIMIT_AS, 128 * MB);
    load();
    CHECK(!draws(SMALL));
    set_soft_limit(RLIMIT_AS, RLIM_INFINITY);
    CHECK(draws(SMALL));
}

static struct {
    int resource;
    rlim_t value, enough;
} trial;

static void draw_under_limit(void)
{
    load();
    set_soft_limit(trial.resource, trial.value);
    CHECK(draws(SMALL) || trial.value < trial.enough);
    draws(VAST);
}

/* At every limit the library draws or refuses, and the host lives. */
static void sweep(int resource, rlim_t step, rlim_t enough)
{
    trial.resource = resource;
    trial.enough = enough;
    for (trial.value = step; trial.value <= enough; trial.value += step)
        in_child(draw_under_limit);
}

static void address_space_limits(void)
{
    sweep(RLIMIT_AS, 32 * MB, 2048 * MB);
}

static void data_limits(void)
{
    sweep(RLIMIT_DATA, 16 * MB, 256 * MB);
}

/* The limit comes down on a running library. */
static void no_room_for_contour(void)
{
    load();
    CHECK(draws(SMALL));
    set_soft_limit(RLIMIT_DATA, (rlim_t)process_status("VmData") * 1024 + 8 * MB);
    CHECK(!draws(VAST) && draws(MEDIUM));
    set_soft_limit(RLIMIT_DATA, RLIM_INFINITY);
    CHECK(draws(VAST));
}

/* A query needs room for its spline's points, however many samples it takes. */
static void no_room_for_spline(void)
{
    enum { many = 100000 };
    static spiro_cp points[many];
    static double lengths[many];
    static gospiro_sample samples[many];
    void *library = load();
    __typeof__(gospiro_solve) *solve = dlsym(library, "gospiro_solve");
    __typeof__(gospiro_at) *at = dlsym(library, "gospiro_at");
    gospiro_spline *small, *vast;

    for (int i = 0; i < many; i++)
        points[i] = (spiro_cp){i, i % 2 * 0.25, 'o'};
    small = solve(points, 4, 0, NULL, NULL);
    vast = solve(points, many, 0, NULL, NULL);
    set_soft_limit(RLIMIT_DATA, (rlim_t)process_status("VmData") * 1024 + 8 * MB);
    CHECK(at(vast, lengths, 1, samples) == GOSPIRO_NO_MEMORY);
    CHECK(at(small, lengths, many, samples) == GOSPIRO_OK);
}

static void no_more_threads(void)
{
    enum { nobody = 65534 };

    load();
    CHECK(getuid() != 0 || setuid(nobody) == 0); /* the limit does not bind root */
    set_soft_limit(RLIMIT_NPROC, 1);
    CHECK(!draws(SMALL));
    set_soft_limit(RLIMIT_NPROC, RLIM_INFINITY);
    CHECK(draws(SMALL));
}

static void limits_stay(void)
{
    struct rlimit before[RLIM_NLIMITS], after[RLIM_NLIMITS];

    set_soft_limit(RLIMIT_NOFILE, 256);
    for (int i = 0; i < RLIM_NLIMITS; i++)
        CHECK(getrlimit(i, &before[i]) == 0);
    load();
    CHECK(draws(SMALL));
    for (int i = 0; i < RLIM_NLIMITS; i++)
        CHECK(getrlimit(i, &after[i]) == 0);
    CHECK(memcmp(before, after, sizeof before) == 0);
}

/* Free Pascal and Fortran programs run like this. */
static void unusual_arithmetic(void)
{
    int traps;

    load();
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    traps = fegetexcept();
    CHECK(fesetround(FE_UPWARD) == 0);
    CHECK(draws(SMALL) && draws(VAST));
    CHECK(fegetround() == FE_UPWARD && fegetexcept() == traps);
}

static void cleared_environment(void)
{
    char *kernel = getenv("GOSPIRO_KERNEL");

    load();
    clearenv();
    if (kernel && *kernel) /* another kernel would round differently */
        setenv("GOSPIRO_KERNEL", kernel, 1);
    CHECK(draws(MEDIUM));
}

const scenario limit_scenarios[] = {
    {"idle", idle},
    {"limits/refusal-is-not-final", refusal_is_not_final},
    {"limits/address-space", address_space_limits},
    {"limits/data", data_limits},
    {"limits/vast-contour", no_room_for_contour},
    {"limits/vast-spline", no_room_for_spline},
    {"limits/threads", no_more_threads},
    {"limits/unchanged", limits_stay},
    {"environment/arithmetic", unusual_arithmetic},
    {"environment/cleared", cleared_environment},
    {0},
};
