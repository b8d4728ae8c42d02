//go:build guarded && linux

/* The guarded way into Go on Linux. The runtime starts at the first call, and
 * again in a forked child, and leaves the host's signals and limits as they were.
 * docs/hosts.md gives the reasons. */
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/resource.h>

#include "request.h"
#include "runtime.h"
#include "runtime_arithmetic.h"

static pthread_mutex_t start_lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_bool running; /* in this process, not in the one it was forked from */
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
    running = false;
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

/* Returns whether the runtime has started. */
static bool start_runtime(void)
{
    int processors = runtime_affordable_processors(runtime_unpin_thread());
    struct rlimit open_files;

    if (processors == 0 || !runtime_rewind())
        return false;
    runtime_leave_signals_alone();
    runtime_choose_signal_policy();
    getrlimit(RLIMIT_NOFILE, &open_files); /* package syscall raises it */
    sem_init(&ready, 0, 0);
    runtime_constructor(1, runtime_arguments(processors));
    while (sem_wait(&ready) != 0)
        continue;
    setrlimit(RLIMIT_NOFILE, &open_files);
    return true;
}

static void block_every_signal(sigset_t *old_mask)
{
    sigset_t all;

    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, old_mask);
}

/* Go's threads inherit this one's signal mask and processors, so it sets those
 * up for them, and the caller's stay as they are. */
static void *starter(void *unused)
{
    block_every_signal(NULL);
    pthread_mutex_lock(&start_lock);
    if (!running)
        running = start_runtime();
    pthread_mutex_unlock(&start_lock);
    return unused;
}

/* The start takes the C library's locks, which a thread that a collector has
 * stopped may hold. So the collector must be able to stop the caller meanwhile.
 * Other signals are blocked, so that the starter is not born open to them. */
static void start_and_wait(void)
{
    sigset_t blocked, host_mask;
    pthread_t thread;

    sigfillset(&blocked);
    for (int signal = 1; signal < NSIG; signal++)
        if (runtime_can_stop_threads(signal))
            sigdelset(&blocked, signal);
    pthread_sigmask(SIG_BLOCK, &blocked, &host_mask);
    if (pthread_create(&thread, NULL, starter, NULL) == 0)
        pthread_join(thread, NULL);
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
}

/* Ties the calling thread to a goroutine with room for the host's handlers.
 * Go gives the thread an alternate signal stack too, for handlers that it does
 * not have; the host's SA_ONSTACK handlers could overflow that. */
static void adopt_thread(void)
{
    sigset_t host_mask;
    stack_t alternate;

    block_every_signal(&host_mask);
    sigaltstack(NULL, &alternate);
    runtime_reserve_stack();
    if (alternate.ss_flags & SS_DISABLE)
        sigaltstack(&alternate, NULL);
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
}

/* Readies the runtime and the calling thread, with no cancellation in between.
 * Returns false if the runtime cannot start; a later call tries again. */
__attribute__((noinline)) static bool prepare_first_call(void)
{
    int host_cancel_state;
    bool started;

    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &host_cancel_state);
    if (!running)
        start_and_wait();
    started = running;
    if (started) {
        adopt_thread();
        runtime_look_at_handlers();
    }
    pthread_setcancelstate(host_cancel_state, NULL);
    return started;
}

static int enter(gospiro_request *request)
{
    if (!runtime_g && !prepare_first_call())
        return 0;
    if (request->size >= HUGE_SIZE && !runtime_has_room_for(request->size))
        request->error = (gospiro_error){GOSPIRO_NO_MEMORY, -1};
    else
        runtime_serve(request);
    return 1;
}

int gospiro_enter(gospiro_request *request)
{
    return in_default_arithmetic(enter, request);
}
