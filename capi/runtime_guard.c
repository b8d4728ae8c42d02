//go:build guarded

/* The guarded way into Go. The runtime starts at the first call, and again in
 * a forked child, and leaves the host's signals and limits as they were.
 * docs/hosts.md gives the reasons. */
#include <fenv.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <sys/resource.h>

#include "request.h"
#include "runtime.h"

static pthread_mutex_t start_lock = PTHREAD_MUTEX_INITIALIZER;
static int running; /* in this process, not in the one it was forked from */
static sem_t ready;

/* Holding the lock across a fork keeps the child from seeing half a start. */
static void before_fork(void)
{
    pthread_mutex_lock(&start_lock);
}

static void after_fork_in_parent(void)
{
    pthread_mutex_unlock(&start_lock);
}

/* The runtime's threads are gone, and any of its locks may be held. */
static void after_fork_in_child(void)
{
    running = 0;
    runtime_forget_thread();
    pthread_mutex_unlock(&start_lock);
}

/* At load, since a fork that is under way skips handlers added meanwhile. */
__attribute__((constructor)) static void watch_for_forks(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

void runtime_announce_ready(void)
{
    sem_post(&ready);
}

/* Returns whether the runtime has started. Its threads inherit the caller's
 * signal mask, which blocks everything. */
static int start_runtime(void)
{
    int processors = runtime_affordable_processors();
    struct rlimit open_files;

    if (processors == 0 || !runtime_rewind())
        return 0;
    runtime_leave_signals_alone();
    getrlimit(RLIMIT_NOFILE, &open_files); /* package syscall raises it */
    sem_init(&ready, 0, 0);
    runtime_launch(runtime_arguments(processors));
    while (sem_wait(&ready) != 0)
        continue;
    setrlimit(RLIMIT_NOFILE, &open_files);
    return 1;
}

/* Ties the calling thread to a goroutine with room for the host's handlers.
 * Go gives the thread an alternate signal stack too, for handlers that it does
 * not have; the host's SA_ONSTACK handlers could overflow that. */
static void adopt_thread(void)
{
    stack_t alternate;

    sigaltstack(NULL, &alternate);
    runtime_reserve_stack();
    if (alternate.ss_flags & SS_DISABLE)
        sigaltstack(&alternate, NULL);
}

/* Readies the runtime and the calling thread, with no handler or cancellation
 * in between. Returns 0 if the runtime cannot start; a later call tries again. */
__attribute__((noinline)) static int prepare_first_call(void)
{
    sigset_t all, host_mask;
    int host_cancel_state, started;

    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &host_mask);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &host_cancel_state);

    pthread_mutex_lock(&start_lock);
    if (!running)
        running = start_runtime();
    started = running;
    pthread_mutex_unlock(&start_lock);
    if (started)
        adopt_thread();

    pthread_setcancelstate(host_cancel_state, NULL);
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
    return started;
}

/* On arm64 Go saves its frame pointer and return address just below the stack
 * pointer, which is where the kernel builds a handler's frame. There signals
 * must wait for the call to end, all but those that its own faults raise. */
static void serve(gospiro_request *request)
{
#if defined(__x86_64__)
    gospiro_serve(request);
#else
    sigset_t deferred, host_mask;

    sigfillset(&deferred);
    sigdelset(&deferred, SIGSEGV);
    sigdelset(&deferred, SIGBUS);
    pthread_sigmask(SIG_BLOCK, &deferred, &host_mask);
    gospiro_serve(request);
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
#endif
}

static int enter(gospiro_request *request)
{
    if (!runtime_g && !prepare_first_call())
        return 0;
    if (request->size >= HUGE_SIZE && !runtime_has_room_for(request->size))
        request->error = (gospiro_error){GOSPIRO_NO_MEMORY, -1};
    else
        serve(request);
    return 1;
}

/* Whether arithmetic rounds to nearest, keeps subnormals and traps nothing, as
 * Go assumes. This is much quicker than fegetenv. */
static int arithmetic_is_default(void)
{
#if defined(__x86_64__)
    enum { status_flags = 0x3f, default_control = 0x1f80 };

    return (__builtin_ia32_stmxcsr() & ~(unsigned)status_flags) == default_control;
#elif defined(__aarch64__)
    unsigned long control;

    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    return control == 0;
#else
    return 0;
#endif
}

int gospiro_enter(gospiro_request *request)
{
    fenv_t host_arithmetic;
    int served;

    if (arithmetic_is_default())
        return enter(request);
    fegetenv(&host_arithmetic);
    fesetenv(FE_DFL_ENV);
    served = enter(request);
    fesetenv(&host_arithmetic);
    return served;
}
