/* Hosts that stop their threads with a signal, and then scan their stacks. */
#include <dlfcn.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "host.h"

/* The Boehm collector is loaded by hand, so that the other scenarios run without it. */
static struct {
    void (*init)(void), (*collect)(void);
    __typeof__(pthread_create) *create_thread;
    __typeof__(pthread_join) *join_thread;
} boehm;

/* With RTLD_GLOBAL, it is as if the host were linked with it. */
static void load_boehm(int scope)
{
    void *library = dlopen("libgc.so.1", RTLD_NOW | scope);

    CHECK(library);
    boehm.init = dlsym(library, "GC_init");
    boehm.collect = dlsym(library, "GC_gcollect");
    boehm.create_thread = dlsym(library, "GC_pthread_create");
    boehm.join_thread = dlsym(library, "GC_pthread_join");
    CHECK(setenv("GC_MARKERS", "1", 1) == 0); /* more would only slow the test */
}

static atomic_int rounds_of_work, finished;

/* Collects until there has been plenty of both collecting and work. */
static void *collect(void *unused)
{
    for (int i = 0; i < 20 || rounds_of_work < 2000; i++)
        boehm.collect();
    finished = 1;
    return unused;
}

static void *keep_drawing(void *unused)
{
    for (; !finished; rounds_of_work++)
        CHECK(draws(MEDIUM));
    return unused;
}

/* Runs one function on this thread, and the others on new threads that the collector knows. */
typedef void *job(void *);

static void run_together(job *own, job *const *others, int count)
{
    pthread_t threads[count];

    for (int i = 0; i < count; i++)
        CHECK(boehm.create_thread(&threads[i], NULL, others[i], NULL) == 0);
    own(NULL);
    for (int i = 0; i < count; i++)
        CHECK(boehm.join_thread(threads[i], NULL) == 0);
}

/* The first call comes during the collections, too. */
static void collector_first(void)
{
    load_boehm(RTLD_LOCAL);
    boehm.init();
    load();
    run_together(collect, (job *[]){keep_drawing, keep_drawing}, 2);
}

static void collector_started_later(void)
{
    load_boehm(RTLD_GLOBAL);
    load();
    CHECK(draws(SMALL));
    boehm.init();
    run_together(keep_drawing, (job *[]){collect}, 1);
}

/* Longer than a tick of the kernel's timer, after which the library looks again. */
enum { TICK_MILLISECONDS = 25 };

static void collector_loaded_later(void)
{
    load();
    CHECK(draws(SMALL));
    load_boehm(RTLD_LOCAL);
    boehm.init();
    nap(TICK_MILLISECONDS);
    run_together(keep_drawing, (job *[]){collect}, 1);
}

static __typeof__(run_spiro) *solve;

static void *keep_solving(void *unused)
{
    enum { n = 40 }; /* the array is too large for malloc's per-thread cache */
    spiro_cp zigzag[n];

    for (int i = 0; i < n; i++)
        zigzag[i] = (spiro_cp){i, i % 2, 'v'};
    for (; !finished; rounds_of_work++) {
        spiro_seg *array = solve(zigzag, n);

        CHECK(array);
        free(array);
    }
    return unused;
}

/* malloc_trim does little else than hold malloc's lock. */
static void *keep_locking_malloc(void *unused)
{
    while (!finished)
        malloc_trim(0);
    return unused;
}

static void *collect_at_length(void *unused)
{
    for (int i = 0; i < 200; i++) {
        nap(1);
        boehm.collect();
    }
    return collect(unused);
}

static atomic_int has_entered;

static void *enter_then_keep_solving(void *unused)
{
    CHECK(draws(SMALL));
    has_entered = 1;
    return keep_solving(unused);
}

/* One thread is stopped with the lock that another's call is waiting for. */
static void stopped_inside_malloc(void)
{
    pthread_t solver;

    load_boehm(RTLD_LOCAL);
    boehm.init();
    solve = dlsym(load(), "run_spiro");
    CHECK(boehm.create_thread(&solver, NULL, enter_then_keep_solving, NULL) == 0);
    while (!has_entered)
        nap(1);
    run_together(collect_at_length, (job *[]){keep_locking_malloc}, 1);
    CHECK(boehm.join_thread(solver, NULL) == 0);
}

static bool was_deferred;

static void note_whether_deferred(void)
{
    sigset_t mask;

    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    was_deferred = sigismember(&mask, SIGTERM);
}

static bool call_defers_signals(void)
{
    CHECK(draws_with_fault(note_whether_deferred));
    return was_deferred;
}

static void do_nothing(int number)
{
    (void)number;
}

/* On arm64 every host needs it. */
static void check_call_does_not_defer(void)
{
#ifdef __x86_64__
    CHECK(!call_defers_signals());
#endif
}

static void ordinary_handlers(void)
{
    const int handled[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGCHLD, SIGURG, SIGPROF, SIGWINCH};

    for (int i = 0; i < COUNT(handled); i++)
        signal(handled[i], do_nothing);
    signal(SIGXFSZ, SIG_IGN); /* as Python does */
    load();
    check_call_does_not_defer();
    nap(TICK_MILLISECONDS);
    check_call_does_not_defer();
}

static void check_call_defers(void)
{
    CHECK(call_defers_signals());
}

static int stop_signal;

/* A new thread's first call sees the handler, without waiting for a tick. */
static void handle_stop_signal(void)
{
    load();
    check_call_does_not_defer();
    signal(stop_signal, do_nothing);
    on_threads(1, check_call_defers);
    check_call_defers();
}

static void other_collectors(void)
{
    const int signals[] = {SIGUSR1, SIGUSR2, SIGPWR, SIGXCPU, SIGXFSZ, SIGSTKFLT, SIGRTMIN, SIGRTMAX};

    for (int i = 0; i < COUNT(signals); i++) {
        stop_signal = signals[i];
        in_child(handle_stop_signal);
    }
}

static void forced_on(void)
{
    CHECK(setenv("SPIRO_DEFER_SIGNALS", "1", 1) == 0);
    load();
    check_call_defers();
}

static void forced_off(void)
{
    CHECK(setenv("SPIRO_DEFER_SIGNALS", "0", 1) == 0);
    signal(SIGPWR, do_nothing);
    load();
    check_call_does_not_defer();
}

const scenario collector_scenarios[] = {
    {"collector/boehm", collector_first},
    {"collector/boehm-started-later", collector_started_later},
    {"collector/boehm-loaded-later", collector_loaded_later},
    {"collector/stopped-inside-malloc", stopped_inside_malloc},
    {"collector/other-signals", other_collectors},
    {"collector/none", ordinary_handlers},
    {"collector/forced-on", forced_on},
    {"collector/forced-off", forced_off},
    {0},
};
