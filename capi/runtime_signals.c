//go:build guarded && linux

/* Making signals wait until Go returns, in the hosts that need it.
 *
 * A collector such as Boehm's stops each thread with a signal, and scans from
 * the handler's stack pointer to the base of the thread's stack. During a call
 * that pointer is on a goroutine's stack, so the scan would cross unmapped
 * memory. Deferring signals takes two system calls, which is as much as a small
 * contour, so it is done only once the host looks as if it stops threads. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "runtime.h"

/* Not NULL in a host that links the Boehm collector, even before it starts it. */
extern void GC_init(void) __attribute__((weak));

/* Only WATCH ever changes, and only to DEFER. */
static _Atomic enum { WATCH, DEFER, NEVER_DEFER } policy;

/* The coarse clock's nanoseconds at the last look at the host's handlers. */
static atomic_long last_look;

/* The host's own mask, while this thread is in a call that defers signals. */
static __thread const sigset_t *mask_outside_call __attribute__((tls_model("initial-exec")));

/* These have no job that an ordinary program needs, so runtimes take them for
 * stopping threads. Boehm's collector takes SIGPWR or a real-time signal. */
bool runtime_can_stop_threads(int signal)
{
    switch (signal) {
    case SIGUSR1:
    case SIGUSR2:
    case SIGPWR:
    case SIGXCPU:
    case SIGXFSZ:
    case SIGSTKFLT: return true;
    default: return signal >= SIGRTMIN && signal <= SIGRTMAX;
    }
}

static bool has_handler(int signal)
{
    struct sigaction action;

    return sigaction(signal, NULL, &action) == 0 && action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN;
}

/* This changes at each tick of the kernel's timer, which is 1 to 10 ms. */
static long coarse_clock(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
    return now.tv_sec * 1000000000L + now.tv_nsec;
}

void runtime_look_at_handlers(void)
{
    for (int signal = 1; signal < NSIG && policy == WATCH; signal++)
        if (runtime_can_stop_threads(signal) && has_handler(signal))
            policy = DEFER;
    last_look = coarse_clock();
}

void runtime_choose_signal_policy(void)
{
#if defined(__x86_64__)
    bool needed = GC_init != NULL;
#else
    /* On arm64 Go saves its frame pointer and return address just below the
     * stack pointer, which is where the kernel builds any handler's frame. */
    bool needed = true;
#endif
    const char *setting = getenv("SPIRO_DEFER_SIGNALS");

    if (setting && strcmp(setting, "0") == 0)
        policy = NEVER_DEFER;
    else if (needed || (setting && strcmp(setting, "1") == 0))
        policy = DEFER;
    else
        policy = WATCH;
}

/* Blocks every signal but those that the call's own faults raise. */
static void defer_signals(sigset_t *old_mask)
{
    sigset_t deferred;

    sigfillset(&deferred);
    sigdelset(&deferred, SIGSEGV);
    sigdelset(&deferred, SIGBUS);
    pthread_sigmask(SIG_BLOCK, &deferred, old_mask);
}

__attribute__((noinline)) static void serve_with_signals_deferred(gospiro_request *request)
{
    sigset_t host_mask;

    defer_signals(&host_mask);
    mask_outside_call = &host_mask;
    gospiro_serve(request);
    mask_outside_call = NULL;
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
}

void runtime_serve(gospiro_request *request)
{
    /* A host may load a collector at any time. A look takes 40 system calls, so
     * one a tick is a few thousandths of the time. */
    if (policy == WATCH && last_look != coarse_clock())
        runtime_look_at_handlers();
    if (policy == DEFER)
        serve_with_signals_deferred(request);
    else
        gospiro_serve(request);
}

/* A thread that a collector has stopped may hold malloc's lock. Waiting for it
 * with signals deferred would keep the collector waiting for us. Go calls C on
 * the thread's own stack, so signals can safely come in meanwhile. */
static void admit_signals(void)
{
    if (mask_outside_call)
        pthread_sigmask(SIG_SETMASK, mask_outside_call, NULL);
}

static void defer_signals_again(void)
{
    if (mask_outside_call)
        defer_signals(NULL);
}

void *gospiro_malloc(size_t size)
{
    void *memory;

    admit_signals();
    memory = malloc(size);
    defer_signals_again();
    return memory;
}

void gospiro_dealloc(void *memory)
{
    admit_signals();
    free(memory);
    defer_signals_again();
}
