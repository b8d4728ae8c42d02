/* A host's handlers, masks and crashes. */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host.h"

static void handle(int number, void (*handler)(int), int flags)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags | SA_RESTART};

    CHECK(sigaction(number, &action, NULL) == 0);
}

static sigset_t mask_signal(int how, int number)
{
    sigset_t set;

    sigemptyset(&set);
    sigaddset(&set, number);
    CHECK(pthread_sigmask(how, &set, NULL) == 0);
    return set;
}

static size_t handler_bytes;
static atomic_int handled;
static _Thread_local int is_host_thread;

static void scribble(int number)
{
    char frame[handler_bytes];

    (void)number;
    CHECK(is_host_thread);
    explicit_bzero(frame, sizeof frame);
    handled++;
}

static int goal;

static void draw_in_storm(void)
{
    is_host_thread = 1;
    mask_signal(SIG_UNBLOCK, SIGALRM);
    while (handled < goal)
        CHECK(draws(SMALL) && draws(MEDIUM));
}

static void draw_vast_in_storm(void)
{
    draw_in_storm();
    CHECK(draws(VAST));
}

/* 5,000 signals a second, on fresh threads again and again, and with
 * collections that would shrink their stacks. */
static void storm(size_t bytes, int flags)
{
    struct itimerval every = {{0, 200}, {0, 200}};

    handler_bytes = bytes;
    mask_signal(SIG_BLOCK, SIGALRM);
    handle(SIGALRM, scribble, flags);
    CHECK(setitimer(ITIMER_REAL, &every, NULL) == 0);
    for (int round = 0; round < 8; round++) {
        goal = handled + 250;
        on_threads(3, round % 4 == 1 ? draw_vast_in_storm : draw_in_storm);
    }
}

static void storm_from_the_start(void)
{
    load();
    storm(16 << 10, 0);
}

static void storm_later(void)
{
    load();
    CHECK(draws(SMALL));
    storm(16 << 10, 0);
}

static void storm_of_large_frames(void)
{
    load();
    storm(200 << 10, 0);
}

/* Python asks for an alternate stack, and sets none up. */
static void storm_without_alternate_stack(void)
{
    load();
    storm(200 << 10, SA_ONSTACK);
}

/* While the host naps, any thread that had the signal unblocked would take it. */
static void blocked_and_awaited(void)
{
    const int numbers[] = {SIGHUP, SIGINT, SIGUSR1, SIGPIPE, SIGTERM, SIGCHLD, SIGURG, SIGPROF, SIGRTMIN};

    load();
    CHECK(draws(VAST));
    for (int i = 0; i < COUNT(numbers); i++) {
        sigset_t set = mask_signal(SIG_BLOCK, numbers[i]);

        CHECK(kill(getpid(), numbers[i]) == 0 && draws(SMALL));
        nap(10);
        CHECK(sigtimedwait(&set, NULL, &(struct timespec){0}) == numbers[i]);
    }
}

enum { CRASH_HANDLED = 42 };

static void report_crash(int number)
{
    _exit(number == SIGSEGV ? CRASH_HANDLED : 1);
}

static void crash(void)
{
    static int *volatile nowhere;

    *nowhere = 1;
}

static void crash_in_callback(void)
{
    draws_with(SMALL, crash);
}

static void crash_handler_runs(void)
{
    int status;

    CHECK(setrlimit(RLIMIT_CORE, &(struct rlimit){0}) == 0);
    load();
    status = wait_for(spawn(crash_in_callback));
    CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGSEGV);

    handle(SIGSEGV, report_crash, 0);
    status = wait_for(spawn(crash_in_callback));
    CHECK(WIFEXITED(status) && WEXITSTATUS(status) == CRASH_HANDLED);
}

typedef struct {
    struct {
        void (*handler)(int);
        int flags, blocked;
    } signals[NSIG];
    int alternate_stack_flags;
} signal_state;

static void read_signal_state(signal_state *state)
{
    struct sigaction action;
    sigset_t mask;
    stack_t alternate;

    memset(state, 0, sizeof *state);
    CHECK(pthread_sigmask(SIG_SETMASK, NULL, &mask) == 0 && sigaltstack(NULL, &alternate) == 0);
    state->alternate_stack_flags = alternate.ss_flags;
    for (int number = 1; number < NSIG; number++) {
        if (sigaction(number, NULL, &action) == 0) {
            state->signals[number].handler = action.sa_handler;
            state->signals[number].flags = action.sa_flags;
            state->signals[number].blocked = sigismember(&mask, number);
        }
    }
}

static void settings_stay(void)
{
    signal_state before, after;

    handle(SIGSEGV, report_crash, 0);
    handle(SIGUSR1, report_crash, 0);
    handle(SIGPIPE, SIG_IGN, 0);
    mask_signal(SIG_BLOCK, SIGCHLD);
    read_signal_state(&before);
    load();
    CHECK(draws(VAST));
    read_signal_state(&after);
    CHECK(memcmp(&before, &after, sizeof before) == 0);
}

/* The C library has every thread repeat such a call, by a signal of its own. */
static void changing_group(void)
{
    load();
    CHECK(draws(VAST) && setgid(getgid()) == 0 && draws(VAST));
}

const scenario signal_scenarios[] = {
    {"signals/storm", storm_from_the_start},
    {"signals/storm-later", storm_later},
    {"signals/storm-large-frames", storm_of_large_frames},
    {"signals/storm-onstack", storm_without_alternate_stack},
    {"signals/blocked-and-awaited", blocked_and_awaited},
    {"signals/crash-handler", crash_handler_runs},
    {"signals/unchanged", settings_stay},
    {"signals/setgid", changing_group},
    {0},
};
